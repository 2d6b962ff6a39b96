// Clicking a figure, or reaching it by keyboard, shows where it comes from.
(() => {
  const figures = new Map(Object.entries(JSON.parse(document.getElementById("rb-figures").textContent)));
  const CHECKS = {
    equal: "Equal to its formula",
    consistent: "Consistent with its formula, within rounding",
    departs: "Departs from its formula by a recorded difference",
    wrong: "Wrong: its formula gives another figure",
    computed: "Computed from its formula",
    unchecked: "Stated; it has no formula of its own",
  };

  const make = (tag, ...children) => {
    const element = document.createElement(tag);
    element.append(...children);
    return element;
  };
  const card = Object.assign(make("aside"), { className: "figure-card", hidden: true, tabIndex: -1 });
  card.setAttribute("role", "dialog");
  card.setAttribute("aria-label", "About this figure");
  card.setAttribute("aria-live", "polite");
  document.body.append(card);
  let explained = null;

  function input(name) {
    const figure = figures.get(name);
    if (!figure) return make("div", make("code", name));
    const button = make("button", name);
    button.addEventListener("click", () => {
      card.focus({ preventScroll: true });
      fill(name);
    });
    return make("div", button, figure.value ? ` = ${figure.value}` : "");
  }

  function fill(name) {
    const figure = figures.get(name);
    const rows = [
      ["Value", figure.value && [figure.value]],
      ["Formula", figure.formula && [make("code", figure.formula)]],
      ["Inputs", figure.inputs?.map(input)],
      ["Check", figure.value && [CHECKS[figure.check] ?? figure.check]],
      ["Source", figure.source && [make("code", figure.source)]],
    ].filter(([, content]) => content);
    const list = rows.flatMap(([term, content]) => [make("dt", term), make("dd", ...content)]);
    card.replaceChildren(make("h2", name), make("dl", ...list));
  }

  function close() {
    explained?.classList.remove("explained");
    explained = null;
    card.hidden = true;
  }

  function open(element) {
    close();
    if (!figures.has(element.dataset.figure)) return;
    explained = element;
    element.classList.add("explained");
    fill(element.dataset.figure);
    card.hidden = false;
    const box = element.getBoundingClientRect();
    const left = Math.min(box.left, document.documentElement.clientWidth - card.offsetWidth - 8);
    const above = box.bottom + card.offsetHeight + 8 > innerHeight && box.top > card.offsetHeight + 8;
    card.style.left = `${scrollX + Math.max(left, 8)}px`;
    card.style.top = `${scrollY + (above ? box.top - card.offsetHeight - 6 : box.bottom + 6)}px`;
  }

  function follow(event) {
    if (event.composedPath().includes(card)) return;
    const element = event.target.closest?.("[data-figure]");
    if (element) open(element);
    else close();
  }

  document.addEventListener("click", follow);
  document.addEventListener("focusin", follow);
  document.addEventListener("keydown", (event) => {
    if (!explained) return;
    if (event.key === "Enter" && event.target === explained) card.focus({ preventScroll: true });
    if (event.key === "Escape") {
      explained.focus({ preventScroll: true });
      close();
    }
  });
})();
