"use strict";
(() => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const desk = document.querySelector(".desk");
  const book = document.querySelector(".book");
  const entries = all(".changes li");
  const [previous, next, position, fold] = ["previous", "next", "position", "fold"].map((name) =>
    document.getElementById(`rb-${name}`),
  );
  const VIEWS = all(".views button").map((button) => button.dataset.view);
  const kinds = new Set();
  let current = null;
  let place = 0;

  const marksOf = (entry) => all(`[data-change~="${entry.dataset.number}"]`, desk);
  const listed = () => entries.filter((entry) => !entry.hidden);
  const press = (button, pressed) => button.setAttribute("aria-pressed", pressed);

  function showPosition() {
    const shown = listed();
    const index = shown.indexOf(current);
    position.value = index < 0 ? `${shown.length} listed` : `${index + 1} of ${shown.length}`;
    previous.disabled = !neighbour(-1);
    next.disabled = !neighbour(1);
  }

  function neighbour(step) {
    for (let index = entries.indexOf(current) + step; entries[index]; index += step) {
      if (!entries[index].hidden) return entries[index];
    }
    return null;
  }

  // In the old or the new view a mark may be hidden; the nearest text that shows then stands for it.
  function visible(element) {
    while (element && !element.getClientRects().length) {
      element = element.previousElementSibling || element.parentElement;
    }
    return element;
  }

  function scrollToChange() {
    const marks = current ? marksOf(current) : [];
    const shown = marks.filter((mark) => mark.getClientRects().length);
    const arrival = current?.dataset.kind === "moved" && shown.find((mark) => mark.matches(".only-new"));
    visible(arrival || shown[0] || marks[0])?.scrollIntoView({ block: "center" });
  }

  // A replacement made everywhere, or a move, has marks in several paragraphs or rows.
  function scrollToOtherPlace() {
    const shown = current ? marksOf(current).filter((mark) => mark.getClientRects().length) : [];
    const places = [...new Set(shown.map((mark) => mark.closest("tr, .run > *, .leaf") || mark))];
    place = (place + 1) % (places.length || 1);
    places[place]?.scrollIntoView({ block: "center" });
  }

  function select(entry, { scroll = true } = {}) {
    if (!entry) return;
    all(".current", desk).forEach((mark) => mark.classList.remove("current"));
    current?.firstElementChild.removeAttribute("aria-current");
    current = entry;
    place = 0;
    entry.firstElementChild.setAttribute("aria-current", "true");
    marksOf(entry).forEach((mark) => mark.classList.add("current"));
    history.replaceState(null, "", `#change-${entry.dataset.number}`);
    entry.scrollIntoView({ block: "nearest" });
    if (scroll) scrollToChange();
    showPosition();
  }

  function selectNumber(number, options) {
    const entry = entries[number - 1];
    if (entry?.hidden) filter("");
    select(entry, options);
  }

  function followLink() {
    const number = /^#change-(\d+)$/.exec(location.hash)?.[1];
    if (number) selectNumber(number);
  }

  function filter(kind) {
    if (!kind) kinds.clear();
    else if (!kinds.delete(kind)) kinds.add(kind);
    for (const button of all(".filters button")) {
      press(button, button.dataset.kind ? kinds.has(button.dataset.kind) : !kinds.size);
    }
    for (const entry of entries) entry.hidden = kinds.size > 0 && !kinds.has(entry.dataset.kind);
    showPosition();
  }

  // Side by side, each block has a copy on its left, and the stylesheet hides one version in each.
  function setView(view) {
    all(".old-side", book).forEach((copy) => copy.remove());
    for (const block of view === "side" ? all(".run > *", book) : []) {
      const copy = block.cloneNode(true);
      copy.classList.add("old-side");
      [copy, ...all("[id]", copy)].forEach((element) => element.removeAttribute("id"));
      block.before(copy);
    }
    document.body.dataset.view = view;
    all(".views button").forEach((button) => press(button, button.dataset.view === view));
    scrollToChange();
  }

  function toggleFolds() {
    const unfolded = document.body.classList.toggle("unfolded");
    all(".fold").forEach((details) => (details.open = unfolded));
    press(fold, !unfolded);
    scrollToChange();
  }

  function onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.toLowerCase();
    if (key === "n" || key === "j") select(neighbour(1));
    else if (key === "p" || key === "k") select(neighbour(-1));
    else if (key === "o") scrollToOtherPlace();
    else if (key === "f") toggleFolds();
    else if (VIEWS[key - 1]) setView(VIEWS[key - 1]);
    else return;
    event.preventDefault();
  }

  function onClick({ target }) {
    const button = target.closest("button");
    const link = target.closest("a");
    const mark = target.closest(":is(.book, .pages) [data-change]");
    if (button === next) select(neighbour(1));
    else if (button === previous) select(neighbour(-1));
    else if (button === fold) toggleFolds();
    else if (button?.dataset.view) setView(button.dataset.view);
    else if (button) filter(button.dataset.kind);
    else if (link?.hash === location.hash) followLink();
    else if (mark && !link) selectNumber(mark.dataset.change.split(" ")[0], { scroll: false });
  }

  for (const table of all(".table", book)) {
    const rows = all("tr", table);
    for (const side of ["old", "new"]) {
      table.classList.toggle(`all-${side}`, rows.every((row) => row.matches(`.only-${side}`)));
    }
  }
  document.addEventListener("keydown", onKey);
  document.addEventListener("click", onClick);
  window.addEventListener("hashchange", followLink);
  showPosition();
  followLink();
})();
