// Joins the playback, the picture, the controls and the address, and draws a frame whenever something has changed.
import { fragmentOf, obeyFragment } from "./address.js";
import { captionText, showCaption } from "./caption.js";
import { Composer } from "./composer.js";
import { Controls } from "./controls.js";
import { readCurves } from "./curves.js";
import { element, prefersReducedMotion, setAttribute, setText } from "./dom.js";
import { DrawingPad } from "./drawing_pad.js";
import { watchGestures } from "./gestures.js";
import { LineWorker } from "./line_worker.js";
import { Painter } from "./painter.js";
import { Playback } from "./playback.js";
import { sketchSlide } from "./sketch.js";
import { Slide } from "./slide.js";
import { cssColour } from "./style.js";

/** A denser canvas would cost a phone much and show little more. */
const mostDensity = 2;
/** After a longer gap, as when the tab was hidden, time goes on from where it was. */
const longestFrameSeconds = 0.5;
/** Browsers limit how often a page may change its address. */
const addressDelayMilliseconds = 250;

/**
 * Leaves the poster in place of the picture.
 * @param {string} reason
 */
export function showStill(reason) {
    element("poster").hidden = false;
    element("controls").hidden = true;
    setAttribute(element("picture"), "aria-busy", false);
    setText(element("notice"), `This is a still picture, because ${reason}.`);
}

export class Player {
    /**
     * @param {WebGL2RenderingContext} gl
     * @param {PageData} data
     * @param {string} script The text of this script, for the worker.
     */
    constructor(gl, data, script) {
        this.gl = gl;
        this.data = data;
        /** @type {?Painter} It is null while the context is lost. */
        this.painter = new Painter(gl);
        /** @type {?{view: View, restingScale: number, density: number}} That of the last frame. */
        this.shown = null;
        /** @type {?number} The time of the last frame, while frames follow each other. */
        this.lastFrame = null;
        this.isFrameRequested = false;
        this.addressTimer = 0;
        /** The CSS pixels that the controls take at the foot of the window. */
        this.controlsHeight = 0;

        const stored = document.querySelectorAll(".curves");
        /** @type {(index: number) => Slide} */
        const readSlide = (index) => {
            const description = data.slides[index];
            return new Slide(description, readCurves(stored[index].textContent || "", description));
        };
        this.playback = new Playback(data.rules, data.slides.length, readSlide, prefersReducedMotion);
        this.showsControls = obeyFragment(location.hash, this.playback);
        this.worker = new LineWorker(script, () => this.requestFrame());
        this.composer = new Composer(data.rules, this.worker);
        this.pad = new DrawingPad((stroke) => this.takeStroke(stroke));
        this.controls = new Controls(this.playback, this.viewActions(), () => this.noteChange());
        this.watchPage();
        this.requestFrame();
    }

    /** @returns {import("./controls.js").ViewActions} */
    viewActions() {
        return {
            follow: () => this.shown && this.playback.toggleFollowing(this.shown.view),
            dive: () => this.shown && this.playback.toggleDive(this.shown.restingScale),
            draw: () => this.pad.setOpen(!this.pad.isOpen),
            stopDrawing: () => this.pad.setOpen(false),
            zoom: (factor) => this.moveCamera([0, 0], [0, 0], factor),
        };
    }

    watchPage() {
        const canvas = element("picture");
        watchGestures(canvas, (from, to, factor) =>
            this.moveCamera(this.aboveControls(from), this.aboveControls(to), factor));
        addEventListener("resize", () => this.requestFrame());
        new ResizeObserver(() => {
            const bar = element("controls");
            this.controlsHeight = bar.hidden ? 0 : Math.round(innerHeight - bar.getBoundingClientRect().top);
            this.requestFrame();
        }).observe(element("controls"));
        addEventListener("hashchange", () => {
            clearTimeout(this.addressTimer);
            this.showsControls = obeyFragment(location.hash, this.playback);
            this.requestFrame();
        });
        canvas.addEventListener("webglcontextlost", (event) => {
            event.preventDefault(); // This asks the browser to restore it.
            this.painter = null;
        });
        canvas.addEventListener("webglcontextrestored", () => {
            this.painter = new Painter(this.gl);
            this.requestFrame();
        });
    }

    /**
     * @param {Pair} from In CSS pixels.
     * @param {Pair} to
     * @param {number} factor
     */
    moveCamera(from, to, factor) {
        if (!this.shown) return;
        const { view, density } = this.shown;
        const zoomBefore = this.playback.moment().zoom;
        this.playback.moveCamera({ ...view, scale: view.scale / density }, from, to, factor);
        // Several moves may come before the next frame, and each starts where the last one ended.
        const { zoom, follow, x = view.x, y = view.y } = this.playback.moment();
        this.shown.view = { ...view, ...(follow === 0 && { x, y }), scale: view.scale * zoom / zoomBefore };
        this.noteChange();
    }

    /** @param {Pair[]} stroke */
    takeStroke(stroke) {
        const size = { width: innerWidth, height: innerHeight - this.controlsHeight };
        const points = stroke.map((place) => this.aboveControls(place));
        const sketch = sketchSlide(points, size, this.data.sketch, this.data.rules);
        if (sketch) this.playback.showSketch(sketch);
        this.requestFrame();
        return sketch !== null;
    }

    /** Call this after the reader has changed the view. */
    noteChange() {
        this.requestFrame();
        clearTimeout(this.addressTimer);
        this.addressTimer = setTimeout(() => this.writeAddress(), addressDelayMilliseconds);
    }

    writeAddress() {
        if (this.playback.isSketch) return;
        if (this.playback.glide) {
            this.noteChange();
            return;
        }
        try {
            history.replaceState(null, "", location.href.split("#")[0] + fragmentOf(this.playback, this.showsControls));
        } catch {
            // A page in a sandboxed frame has no address of its own.
        }
    }

    requestFrame() {
        setAttribute(element("picture"), "aria-busy", this.playback.paused);
        if (this.isFrameRequested) return;
        this.isFrameRequested = true;
        requestAnimationFrame((now) => {
            this.isFrameRequested = false;
            try {
                this.drawFrame(now / 1000);
            } catch (failure) {
                if (this.gl.isContextLost()) return;
                showStill("this browser's WebGL2 could not draw it");
                throw failure;
            }
        });
    }

    /**
     * Gives the canvas the window's size.
     * @returns {ScreenLayout}
     */
    fitCanvas() {
        const { canvas } = this.gl;
        const density = Math.min(devicePixelRatio, mostDensity);
        const [width, height] = [innerWidth, innerHeight].map((side) => Math.max(1, Math.round(side * density)));
        if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
        const covered = Math.min(this.controlsHeight * density, height / 2);
        return { size: { width, height: height - covered }, covered, density };
    }

    /**
     * @param {Pair} place From the middle of the window.
     * @returns {Pair} From the middle of what is above the controls.
     */
    aboveControls([x, y]) {
        return [x, y - this.controlsHeight / 2];
    }

    /** @param {number} now In seconds. */
    drawFrame(now) {
        const { playback, painter } = this;
        const { rules } = this.data;
        const seconds = this.lastFrame === null ? 0 : Math.min(now - this.lastFrame, longestFrameSeconds);
        if (!this.controls.isSeeking && !this.pad.isOpen) playback.advance(seconds);
        this.lastFrame = null;
        if (!painter) return;

        const screen = this.fitCanvas();
        const { density } = screen;
        const { list, style, moment, resting, camera, hasLines } =
            this.composer.compose(playback, screen, painter.canAddTones);
        painter.paint(list);
        this.shown = { view: camera, restingScale: resting.scale / density, density };

        const { description } = playback.slide;
        const caption = captionText(description, moment, rules, this.shown.restingScale);
        showCaption(caption, style, rules.caption, density);
        this.controls.update(this.showsControls, this.pad.isOpen, description.caption.diving.includes("{zoom}"));
        document.documentElement.classList.toggle("paper", style.look.onPaper);
        document.documentElement.style.setProperty("--background", cssColour(style.look.background));
        if (hasLines) element("poster").hidden = true;

        if (playback.isMoving() && hasLines) {
            this.lastFrame = now;
            this.requestFrame();
        }
        setAttribute(element("picture"), "aria-busy", playback.paused && (this.worker.isBusy || playback.isMoving()));
    }
}
