// The bar of controls and the keys. Both call the same actions.
import { circlesText, zoomText } from "./caption.js";
import { element, setAttribute, setText } from "./dom.js";
import { clamp, countUpTo } from "./numbers.js";
import { Playback } from "./playback.js";

/**
 * @typedef {object} ViewActions Those that need more than the playback.
 * @property {() => void} follow
 * @property {() => void} dive
 * @property {() => void} draw
 * @property {() => void} stopDrawing
 * @property {(factor: number) => void} zoom
 */

/** While the page plays, the bar fades after so many milliseconds without input. */
const idleMilliseconds = 3500;
const stepSeconds = 0.25;

/**
 * The values of N that the slider offers. Small ones are all there, and larger ones are about a tenth apart.
 * @param {number} most
 */
function termSteps(most) {
    const steps = [];
    for (let circles = 0; circles + 1 < most;) {
        steps.push(circles + 1);
        const decade = 10 ** Math.floor(Math.log10(Math.max(circles, 10)));
        circles += decade * (circles < 3 * decade ? 1 : 5) / 10;
    }
    return [...steps, most];
}

function toggleFullScreen() {
    const page = document.documentElement;
    const change = document.fullscreenElement ? document.exitFullscreen() : page.requestFullscreen();
    change.catch(() => {}); // The page stays as it is if the browser refuses.
}

export class Controls {
    /**
     * @param {Playback} playback
     * @param {ViewActions} actions
     * @param {() => void} onChange Is called after each of the reader's actions.
     */
    constructor(playback, actions, onChange) {
        this.playback = playback;
        this.actions = actions;
        this.onChange = onChange;
        this.time = /** @type {HTMLInputElement} */ (element("time"));
        this.terms = /** @type {HTMLInputElement} */ (element("terms"));
        this.steps = [1];
        /** True while the reader holds the time bar, which stops time. */
        this.isSeeking = false;
        this.idleTimer = 0;
        element("slides").hidden = playback.slideCount === 1;
        element("full-screen").hidden = !document.fullscreenEnabled;
        this.watchBar();
        this.watchKeys();
        for (const type of ["pointerdown", "pointermove", "keydown", "focusin"])
            addEventListener(type, () => this.wake());
        this.wake();
    }

    /**
     * @param {string} id
     * @param {string} type
     * @param {() => void} action
     */
    on(id, type, action) {
        element(id).addEventListener(type, (event) => {
            // After a click, as opposed to a key, the space bar should play and pause, and not press this again.
            if (event instanceof MouseEvent && event.detail > 0) element(id).blur();
            action();
            this.onChange();
        });
    }

    watchBar() {
        const { playback, actions } = this;
        this.on("play", "click", () => playback.togglePlaying());
        this.on("previous", "click", () => playback.showSlide(playback.index - 1));
        this.on("next", "click", () => playback.next());
        this.on("follow", "click", actions.follow);
        this.on("dive", "click", actions.dive);
        this.on("draw", "click", actions.draw);
        this.on("reset", "click", () => this.reset());
        this.on("full-screen", "click", toggleFullScreen);
        this.on("terms", "input", () => playback.setTerms(this.steps[this.terms.valueAsNumber]));
        // The very start of a later lap is the end of the one before, where the thumb would leap to the right.
        this.on("time", "input", () => playback.seek(Math.max(this.time.valueAsNumber / Number(this.time.max), 1e-9)));
        this.time.addEventListener("pointerdown", () => { this.isSeeking = true; });
        for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => { this.isSeeking = false; });
    }

    reset() {
        this.actions.stopDrawing();
        this.playback.reset();
    }

    /** @param {number} direction */
    stepTerms(direction) {
        const { terms } = this.playback.moment();
        const index = direction > 0 ? countUpTo(this.steps, terms) : countUpTo(this.steps, terms - 1) - 1;
        this.playback.setTerms(this.steps[clamp(index, 0, this.steps.length - 1)]);
    }

    watchKeys() {
        const { playback, actions } = this;
        /** @type {Map<string, () => void>} */
        const keys = new Map(Object.entries({
            " ": () => playback.togglePlaying(),
            "arrowleft": () => playback.step(-stepSeconds),
            "arrowright": () => playback.step(stepSeconds),
            "home": () => { playback.clock = playback.slide.description.timeline.start; },
            "arrowup": () => this.stepTerms(1),
            "arrowdown": () => this.stepTerms(-1),
            "pageup": () => playback.showSlide(playback.index - 1),
            "pagedown": () => playback.next(),
            "+": () => actions.zoom(2),
            "=": () => actions.zoom(2),
            "-": () => actions.zoom(0.5),
            "0": () => this.reset(),
            "f": actions.follow,
            "z": actions.dive,
            "d": actions.draw,
            "escape": actions.stopDrawing,
        }));
        addEventListener("keydown", (event) => {
            const key = event.key.toLowerCase();
            const action = keys.get(key);
            const isForButton = event.target instanceof HTMLButtonElement && key === " ";
            const isForSlider = event.target instanceof HTMLInputElement && /^(arrow|home)/.test(key);
            if (!action || isForButton || isForSlider || event.ctrlKey || event.metaKey || event.altKey) return;
            event.preventDefault();
            action();
            this.onChange();
        });
    }

    wake() {
        document.body.classList.remove("idle");
        clearTimeout(this.idleTimer);
        this.idleTimer = setTimeout(() => {
            // On a touch screen nothing would tell the reader that a tap brings the bar back.
            const isNeeded = this.playback.paused || !matchMedia("(hover: hover)").matches ||
                element("controls").matches(":hover") || document.querySelector(":focus-visible") !== null;
            document.body.classList.toggle("idle", !isNeeded);
        }, idleMilliseconds);
    }

    /**
     * @param {boolean} isShown
     * @param {boolean} isDrawing
     * @param {boolean} namesZoom True if the caption already says the zoom.
     */
    update(isShown, isDrawing, namesZoom) {
        const { playback } = this;
        const { zoom, terms } = playback.moment();
        const { mostTerms } = playback.slide;
        if (this.steps[this.steps.length - 1] !== mostTerms) this.steps = termSteps(mostTerms);
        element("controls").hidden = !isShown;
        element("zoom").hidden = !isShown || namesZoom || zoom < 1.5;
        if (!isShown) return;

        document.body.classList.toggle("paused", playback.paused);
        if (playback.paused) document.body.classList.remove("idle");
        setAttribute(element("play"), "aria-label", playback.paused ? "Play" : "Pause");
        setAttribute(element("follow"), "aria-pressed", playback.isFollowing());
        setAttribute(element("dive"), "aria-pressed", playback.isInDive());
        setAttribute(element("draw"), "aria-pressed", isDrawing);
        element("previous").toggleAttribute("disabled", playback.index === 0);
        element("next").toggleAttribute("disabled", playback.index === playback.slideCount - 1 && !playback.waits);
        setText(element("slide-number"), `${playback.index + 1} / ${playback.slideCount}`);
        setText(element("zoom"), `${zoomText(zoom)}×`);

        this.time.valueAsNumber = playback.share() * Number(this.time.max);
        setAttribute(this.time, "aria-valuetext", `${Math.round(100 * playback.share())}%`);
        setAttribute(this.terms, "max", this.steps.length - 1);
        this.terms.valueAsNumber = countUpTo(this.steps, terms) - 1;
        setAttribute(this.terms, "aria-valuetext", circlesText(terms));
        setText(element("circles"), circlesText(terms));
        // The label keeps its width, so that the slider does not move under the reader's finger.
        element("circles").style.minWidth = `${0.9 * circlesText(mostTerms).length}ch`;
    }
}
