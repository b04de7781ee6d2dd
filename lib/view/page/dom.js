// Finding and making elements. Text enters the page only as text.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page lacks #${id}`);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className = "", ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * Leaves an unchanged text alone, which keeps it selected and a screen reader silent.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Wraps `show`, so that it runs only for a value that differs from the last.
 * @template T
 * @param {(value: T) => void} show
 * @returns {(value: T) => void}
 */
export function whenChanged(show) {
  let shown = "";
  return (value) => {
    const fresh = JSON.stringify(value);
    if (fresh === shown) return;
    shown = fresh;
    show(value);
  };
}

/**
 * Makes a list stay scrolled to its end, unless the user has left the end.
 * @param {HTMLElement} list
 * @returns {(change: () => void) => void} Makes a change to the list.
 */
export function followEnd(list) {
  let hiddenBelow = 0;
  const scroll = () => {
    if (hiddenBelow < 4) list.scrollTop = list.scrollHeight;
  };
  const measure = () => {
    hiddenBelow = list.scrollHeight - list.scrollTop - list.clientHeight;
  };
  list.addEventListener("scroll", measure);
  new ResizeObserver(scroll).observe(list);
  return (change) => {
    change();
    scroll();
  };
}
