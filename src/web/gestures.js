// Turns drags, pinches and the wheel into moves of the picture.

/** A pointer must move so many CSS pixels before it drags, so that a tap leaves the camera alone. */
const dragThreshold = 5;
/** The wheel doubles the zoom in so many pixels of scrolling. A touchpad's pinch comes as far smaller steps. */
const wheelPixelsInOctave = 240;
const pinchPixelsInOctave = 70;
const pixelsInWheelLine = 32;

/**
 * @param {MouseEvent} event
 * @returns {Pair} CSS pixels from the middle of the window, with y up.
 */
export function pointerPlace(event) {
    return [event.clientX - innerWidth / 2, innerHeight / 2 - event.clientY];
}

/**
 * Chromium would take a quick stroke for a fling, and then swallow the next tap to stop it.
 * @param {Element} target
 */
export function preventFlings(target) {
    target.addEventListener("touchmove", (event) => event.cancelable && event.preventDefault(), { passive: false });
}

/**
 * @param {Map<number, Pair>} pointers
 * @returns {{middle: Pair, spread: number}} The spread of one pointer is 0.
 */
function gripOf(pointers) {
    const [first, second = first] = pointers.values();
    return {
        middle: [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2],
        spread: Math.hypot(first[0] - second[0], first[1] - second[1]),
    };
}

/**
 * @param {HTMLElement} target
 * @param {(from: Pair, to: Pair, factor: number) => void} move What is at `from` is to go to `to`, zoomed by `factor`.
 */
export function watchGestures(target, move) {
    /** @type {Map<number, Pair>} */
    const pointers = new Map();
    /** @type {"press" | "drag" | "pinch"} A pinch lasts until all fingers are lifted. */
    let gesture = "press";

    preventFlings(target);
    target.addEventListener("pointerdown", (event) => {
        if (event.button !== 0) return;
        target.setPointerCapture(event.pointerId);
        pointers.set(event.pointerId, pointerPlace(event));
        gesture = pointers.size > 1 ? "pinch" : "press";
    });
    target.addEventListener("pointermove", (event) => {
        const last = pointers.get(event.pointerId);
        if (!last) return;
        const place = pointerPlace(event);
        if (gesture === "press" && Math.hypot(place[0] - last[0], place[1] - last[1]) < dragThreshold) return;
        if (gesture === "press") gesture = "drag";
        const before = gripOf(pointers);
        pointers.set(event.pointerId, place);
        const after = gripOf(pointers);
        if (gesture === "drag") move(before.middle, after.middle, 1);
        else if (before.spread > 0 && after.spread > 0 && after.spread !== before.spread)
            move(before.middle, after.middle, after.spread / before.spread);
    });
    for (const type of /** @type {const} */ (["pointerup", "pointercancel"]))
        target.addEventListener(type, (event) => pointers.delete(event.pointerId));

    target.addEventListener("wheel", (event) => {
        event.preventDefault();
        const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : pixelsInWheelLine);
        const octaves = -pixels / (event.ctrlKey ? pinchPixelsInOctave : wheelPixelsInOctave);
        const place = pointerPlace(event);
        if (octaves !== 0) move(place, place, 2 ** octaves);
    }, { passive: false });
}
