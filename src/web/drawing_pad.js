// The blank sheet on which a reader draws one stroke, with a finger, a pen or the mouse.
import { element, setText } from "./dom.js";
import { pointerPlace, preventFlings } from "./gestures.js";

export class DrawingPad {
    /** @param {(stroke: Pair[]) => boolean} takeStroke It returns false for a stroke that is to be drawn again. */
    constructor(takeStroke) {
        this.isOpen = false;
        /** @type {?{pointer: number, points: Pair[]}} */
        this.stroke = null;
        const pad = element("pad");
        preventFlings(pad);
        pad.addEventListener("pointerdown", (event) => {
            if (this.stroke || event.button !== 0) return;
            pad.setPointerCapture(event.pointerId);
            this.stroke = { pointer: event.pointerId, points: [] };
            this.extend(event);
        });
        pad.addEventListener("pointermove", (event) => this.extend(event));
        pad.addEventListener("pointerup", (event) => {
            if (this.stroke && this.stroke.pointer === event.pointerId) this.setOpen(!takeStroke(this.stroke.points));
        });
        pad.addEventListener("pointercancel", () => this.setOpen(this.isOpen));
    }

    /**
     * This also wipes the sheet.
     * @param {boolean} isOpen
     */
    setOpen(isOpen) {
        this.isOpen = isOpen;
        this.stroke = null;
        element("stroke").setAttribute("points", "");
        document.body.classList.toggle("drawing", isOpen);
        setText(element("notice"), isOpen ? "Draw a shape in one stroke." : "");
    }

    /** @param {PointerEvent} event */
    extend(event) {
        if (!this.stroke || this.stroke.pointer !== event.pointerId) return;
        const { points } = this.stroke;
        const between = event.getCoalescedEvents ? event.getCoalescedEvents() : [];
        for (const move of between.length > 0 ? between : [event]) points.push(pointerPlace(move));
        const onScreen = points.map(([x, y]) => `${innerWidth / 2 + x},${innerHeight / 2 - y}`);
        element("stroke").setAttribute("points", onScreen.join(" "));
    }
}
