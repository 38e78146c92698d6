// Finds the elements of page.html.

/** @param {string} id */
export function element(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Sets an element's text, which is never taken as markup. An unchanged text costs no layout.
 * @param {HTMLElement} target
 * @param {string} text
 */
export function setText(target, text) {
    if (target.textContent !== text) target.textContent = text;
}

/**
 * @param {HTMLElement} target
 * @param {string} name
 * @param {string | number | boolean} value
 */
export function setAttribute(target, name, value) {
    if (target.getAttribute(name) !== String(value)) target.setAttribute(name, String(value));
}

export function prefersReducedMotion() {
    return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
