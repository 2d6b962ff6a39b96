// Put findings in place, switch views, and reload when a source file is saved.
(() => {
  const toolbar = document.querySelector(".toolbar");
  const status = toolbar.querySelector(".status");

  function placeAfter(element, findings) {
    const row = element.closest("tr");
    if (!row) {
      (element.closest(".schedule > *, .cover-page > *") ?? element).after(...findings);
      return;
    }
    const cell = row.parentElement.insertRow(row.sectionRowIndex + 1).insertCell();
    cell.className = "findings";
    cell.colSpan = [...row.cells].reduce((sum, each) => sum + each.colSpan, 0);
    cell.append(...findings);
  }

  // Last first, so that several findings under one paragraph end up in order.
  for (const element of [...document.querySelectorAll("[data-findings]")].reverse()) {
    const findings = element.dataset.findings.split(" ").map((n) => document.getElementById(`rb-finding-${n}`));
    element.classList.add(["error", "warning", "note"].find((s) => findings.some((f) => f.classList.contains(s))));
    placeAfter(element, findings);
  }
  toolbar.querySelector("ol")?.addEventListener("click", () => (toolbar.querySelector("details").open = false));

  // The reader's place is kept as a section and a distance from it, which holds when the text above changes.
  function remember() {
    const sections = [...document.querySelectorAll(".schedule > [id]:not(.finding)")];
    if (!sections.length) return;
    const section = sections.findLast((each) => each.getBoundingClientRect().top < innerHeight / 3);
    const place = { id: section?.id, top: section?.getBoundingClientRect().top, scrollY };
    sessionStorage.setItem("place", JSON.stringify(place));
  }

  function restore() {
    const place = JSON.parse(sessionStorage.getItem("place"));
    if (!place || !document.querySelector(".book")) return;
    sessionStorage.removeItem("place");
    const section = place.id && document.getElementById(place.id);
    scrollTo(0, section ? scrollY + section.getBoundingClientRect().top - place.top : place.scrollY);
  }

  function show(cycle, view) {
    status.textContent = "Updating…";
    location.assign(`/?${new URLSearchParams({ cycle, view })}`);
  }

  const select = toolbar.querySelector("select");
  select.addEventListener("change", () => show(select.value, "clean"));
  for (const button of toolbar.querySelectorAll("[data-view]")) {
    button.addEventListener("click", () => {
      remember();
      show(select.value, button.dataset.view);
    });
  }

  async function watch() {
    try {
      const stamp = await (await fetch("/stamp")).text();
      status.textContent = "";
      if (stamp !== toolbar.dataset.stamp) {
        remember();
        status.textContent = "Updating…";
        history.replaceState(null, "", location.pathname + location.search);
        location.reload();
        return;
      }
    } catch {
      status.textContent = "The preview has stopped: run “ratebook serve” again.";
    }
    setTimeout(watch, 500);
  }

  history.scrollRestoration = "manual";
  restore();
  watch();
})();
