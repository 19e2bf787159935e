"use strict";
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const form = document.getElementById("filter");
const search = document.getElementById("search");
const clauses = all(".clause").map((element) => ({ element, wasOpen: element.open }));

const textOf = (...elements) => elements.map((e) => e.textContent).join(" ").toLowerCase();
const requirements = all(".req").map((element) => ({
  element,
  text: textOf(element, element.parentElement.querySelector(".title"), element.closest(".group").firstElementChild.firstChild),
}));
const scenarios = all(".scenario").map((element) => ({
  element,
  text: textOf(element.firstElementChild, element.querySelector(".script")),
}));

function filter() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const verdicts = all(":checked", form).map((box) => box.value);
  const active = words.length + verdicts.length > 0;
  const show = (items) => items.filter(({ element, text }) => {
    const wanted = verdicts.length === 0 || verdicts.includes(element.dataset.verdict);
    element.hidden = !(wanted && words.every((word) => text.includes(word)));
    return !element.hidden;
  }).length;

  document.getElementById("shown").value =
    `${show(requirements)} of ${requirements.length} requirements, ${show(scenarios)} of ${scenarios.length} scenarios`;
  for (const { element, wasOpen } of clauses) {
    element.hidden = !element.querySelector(".req:not([hidden])");
    element.open = active || wasOpen;
  }
  for (const group of all(".group")) group.hidden = !group.querySelector(".clause:not([hidden])");
}

function clearFilter() {
  search.value = "";
  for (const box of all(":checked", form)) box.checked = false;
  filter();
}

function reveal(hash) {
  let target;
  try {
    target = document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return;
  }
  if (!target) return;
  if (target.closest("[hidden]")) clearFilter();
  for (let e = target.closest("details"); e; e = e.parentElement.closest("details")) e.open = true;
  target.scrollIntoView();
  const focused = target.querySelector(":scope > summary") ?? target;
  if (focused === target) target.tabIndex = -1;
  focused.focus({ preventScroll: true });
}

form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("reset", clearFilter);
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (link && link.hash === location.hash) reveal(link.hash);
});
addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== search) {
    event.preventDefault();
    search.focus();
  }
});

let openedForPrint = [];
addEventListener("beforeprint", () => {
  openedForPrint = all(".clause:not([open]), .cause details:not([open]), #gate details:not([open])");
  for (const e of openedForPrint) e.open = true;
});
addEventListener("afterprint", () => {
  for (const e of openedForPrint) e.open = false;
});

filter();
reveal(location.hash);
