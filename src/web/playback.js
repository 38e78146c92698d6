// What is playing, and all that a reader can do to it. It knows nothing of the page's elements.
import { clamp, lerp, orElse } from "./numbers.js";
import { Slide } from "./slide.js";
import { momentAt, slowingFor } from "./timeline.js";

export const leastZoom = 0.05;
/** The seconds in which the camera moves to the tip, or back to its own view. */
const shortGlideSeconds = 0.7;
/** From this zoom on, a camera that follows counts as being in a dive. */
const leastDiveZoom = 1000;

/** @typedef {{zoom: number, follow: number}} CameraState */

export class Playback {
    /**
     * @param {Rules} rules
     * @param {number} slideCount
     * @param {(index: number) => Slide} readSlide
     * @param {() => boolean} avoidsMotion
     */
    constructor(rules, slideCount, readSlide, avoidsMotion) {
        this.rules = rules;
        this.slideCount = slideCount;
        this.readSlide = readSlide;
        this.avoidsMotion = avoidsMotion;
        this.index = 0;
        this.slide = readSlide(0);
        /** True while the slide is the reader's own drawing. */
        this.isSketch = false;
        this.clock = this.slide.description.timeline.start;
        this.paused = false;
        /** True while it is paused at a keyframe that waits. */
        this.waits = false;
        /** @type {Choices} */
        this.choices = {};
        /** @type {?{from: CameraState, to: CameraState, share: number, seconds: number, then: () => void}} */
        this.glide = null;
        /** @type {?Choices} While the reader is in a dive, the choices to come back to. */
        this.beforeDive = null;
    }

    theme() {
        return Math.max(0, this.slide.description.looks.findIndex((look) => look.theme === this.choices.theme));
    }

    /**
     * @param {Choices} [choices]
     * @returns {Moment}
     */
    moment(choices = this.choices) {
        const moment = momentAt(this.slide.description.timeline, this.clock);
        const [x, y] = choices.center || [moment.x, moment.y];
        const terms = Math.min(orElse(choices.terms, moment.terms), this.slide.mostTerms);
        const zoom = Math.min(orElse(choices.zoom, moment.zoom), this.slide.description.camera.deepestZoom);
        return { ...moment, x, y, terms, zoom, follow: orElse(choices.follow, moment.follow) };
    }

    isMoving() {
        return !this.paused || this.glide !== null;
    }

    /** @param {number} seconds */
    advance(seconds) {
        if (this.glide) this.advanceGlide(this.glide, seconds);
        if (this.paused) return;
        const { timeline } = this.slide.description;
        const slowing = slowingFor(timeline, this.moment().zoom) / slowingFor(timeline, this.moment({}).zoom);
        const before = this.clock;
        this.clock += seconds * timeline.rate * slowing;

        const wait = timeline.waits.find((clock) => before < clock && clock <= this.clock);
        const end = timeline.start + timeline.rate * timeline.duration;
        if (wait !== undefined) this.stopAt(wait, true);
        else if (before < end && end <= this.clock) this.finishSlide(end);
        // A small clock is more exact. The trail may need several laps behind it.
        const trail = orElse(this.choices.trail, this.slide.description.trail);
        const lapsKept = Math.min(trail, this.rules.wave.mostPeriods) + 1;
        if (this.clock > end + lapsKept * timeline.length) this.clock -= timeline.length;
    }

    /**
     * @param {number} clock
     * @param {boolean} waits
     */
    stopAt(clock, waits) {
        this.clock = clock;
        this.paused = true;
        this.waits = waits;
    }

    /** @param {number} end */
    finishSlide(end) {
        const { atEnd, timeline } = this.slide.description;
        const isLast = this.index === this.slideCount - 1;
        if (atEnd === "next" && !isLast) this.showSlide(this.index + 1);
        else if (atEnd !== "loop") this.stopAt(end, false);
        else if (timeline.holds) this.clock = timeline.start;
    }

    togglePlaying() {
        const { atEnd, timeline } = this.slide.description;
        const hasEnded = atEnd !== "loop" && this.clock >= timeline.start + timeline.rate * timeline.duration;
        if (this.paused && hasEnded) this.clock = timeline.start;
        this.paused = !this.paused;
        this.waits = false;
    }

    /** How far through its present lap the clock is, from 0 to 1. */
    share() {
        const laps = this.clock / this.slide.description.timeline.length;
        return laps - Math.max(0, Math.ceil(laps) - 1);
    }

    /** @param {number} share */
    seek(share) {
        this.clock = Math.max(0, this.clock + (share - this.share()) * this.slide.description.timeline.length);
    }

    /**
     * Steps by as far as playing would go in so many seconds.
     * @param {number} seconds
     */
    step(seconds) {
        const wasPaused = this.paused;
        this.paused = false;
        this.advance(seconds);
        this.clock = Math.max(0, this.clock);
        this.paused = this.paused || wasPaused;
    }

    /** @param {Slide} slide */
    start(slide) {
        this.slide = slide;
        this.clock = slide.description.timeline.start;
        this.choices = { theme: this.choices.theme };
        this.glide = null;
        this.beforeDive = null;
        this.waits = false;
        this.paused = this.avoidsMotion();
        // A still at time 0 would show nothing of the curve.
        if (this.paused && this.clock === 0) this.clock = slide.description.timeline.length;
    }

    /** @param {number} index */
    showSlide(index) {
        const wanted = clamp(index, 0, this.slideCount - 1);
        this.start(wanted === this.index && !this.isSketch ? this.slide : this.readSlide(wanted));
        this.index = wanted;
        this.isSketch = false;
    }

    /** @param {Slide} sketch */
    showSketch(sketch) {
        this.start(sketch);
        this.isSketch = true;
    }

    /** Goes on from a keyframe that waits, or else to the next slide. */
    next() {
        if (this.waits) this.togglePlaying();
        else if (this.index + 1 < this.slideCount) this.showSlide(this.index + 1);
    }

    /** @param {number} terms */
    setTerms(terms) {
        this.choices.terms = clamp(Math.round(terms), 1, this.slide.mostTerms);
    }

    /**
     * Moves the picture with the reader's hand. A camera that follows keeps doing so while it is only zoomed.
     * @param {View} view The one on screen.
     * @param {Pair} from A place in the view, in pixels from its middle.
     * @param {Pair} to Where what is there now is to be.
     * @param {number} factor By how much to zoom.
     */
    moveCamera(view, from, to, factor) {
        const moment = this.moment();
        const zoom = clamp(moment.zoom * factor, leastZoom, this.slide.description.camera.deepestZoom);
        this.glide = null;
        this.choices.zoom = zoom;
        if (moment.follow > 0 && factor !== 1) {
            this.choices.follow = 1;
            return;
        }
        const scale = view.scale * zoom / moment.zoom;
        const [x, y] = [0, 1].map((axis) => from[axis] / view.scale - to[axis] / scale);
        this.choices.center = [view.x + x, view.y + y];
        this.choices.follow = 0;
    }

    isFollowing() {
        return (this.glide ? this.glide.to : this.moment()).follow > 0.5;
    }

    /** @param {View} view The one on screen. */
    toggleFollowing(view) {
        if (!this.isFollowing()) this.glideTo({ zoom: this.moment().zoom, follow: 1 }, shortGlideSeconds);
        else if (this.moment().zoom > 1) this.moveCamera(view, [0, 0], [0, 0], 1);
        else this.glideTo({ zoom: this.moment().zoom, follow: 0 }, shortGlideSeconds);
    }

    /** A reader who came by a link or by zooming can come back too. */
    isInDive() {
        const { zoom = 1 } = this.choices;
        return this.beforeDive !== null || (this.glide === null && zoom >= leastDiveZoom && this.isFollowing());
    }

    /**
     * Dives until the last circle can be seen, or comes back.
     * @param {number} restingScale The CSS pixels in a unit at a zoom of 1.
     */
    toggleDive(restingScale) {
        const { dive } = this.rules;
        const { zoom, terms } = this.moment();
        const back = this.isInDive() ? this.beforeDive || { zoom: undefined, follow: undefined } : null;
        const visibleAt = dive.finalRadius / (this.slide.lastRadius(terms) * restingScale);
        const deepest = Math.min(Math.max(visibleAt, dive.leastZoom * zoom), this.slide.description.camera.deepestZoom);
        const to = back ? this.moment(back) : { zoom: deepest, follow: 1 };
        const seconds = dive.leastSeconds + dive.secondsInDecade * Math.abs(Math.log10(to.zoom / zoom));
        const { choices } = this;
        this.beforeDive = back ? null : { zoom: choices.zoom, follow: choices.follow, center: choices.center };
        if (back) choices.center = back.center;
        this.glideTo(to, seconds, () => Object.assign(choices, back));
    }

    /** Goes back to the slide's own N and view, and from a sketch to the slide. */
    reset() {
        if (this.isSketch) this.showSlide(this.index);
        this.choices = { theme: this.choices.theme };
        this.glide = null;
        this.beforeDive = null;
    }

    /**
     * @param {CameraState} to
     * @param {number} seconds
     * @param {() => void} [then]
     */
    glideTo(to, seconds, then = () => {}) {
        this.glide = { from: this.moment(), to, share: 0, seconds, then };
        if (this.avoidsMotion()) this.advanceGlide(this.glide, seconds);
    }

    /**
     * @param {NonNullable<Playback["glide"]>} glide
     * @param {number} seconds
     */
    advanceGlide(glide, seconds) {
        const { from, to } = glide;
        glide.share = Math.min(1, glide.share + seconds / glide.seconds);
        const eased = glide.share ** 2 * (3 - 2 * glide.share);
        this.choices.zoom = from.zoom * (to.zoom / from.zoom) ** eased;
        this.choices.follow = lerp(from.follow, to.follow, eased);
        if (glide.share < 1) return;
        Object.assign(this.choices, { zoom: to.zoom, follow: to.follow });
        this.glide = null;
        glide.then();
    }
}
