// Reads and writes the fragment of the page's address, such as #time=0.37&terms=60&follow&zoom=1e6. The names are those
// of the program's flags. A name or a value that makes no sense is ignored, and the rest still applies.
import { leastZoom, Playback } from "./playback.js";

/**
 * @param {?string} text A number, or a power such as 2^20.
 * @param {number} low
 * @param {number} high
 */
function numberBetween(text, low, high) {
    const parts = (text || "").split("^");
    if (parts.length > 2 || parts.some((part) => part.trim() === "")) return undefined;
    const value = Number(parts[0]) ** (parts.length === 2 ? Number(parts[1]) : 1);
    return value >= low && value <= high ? value : undefined;
}

/** @param {?string} text */
function wholeNumber(text) {
    const value = numberBetween(text, 1, 2 ** 31);
    return Number.isInteger(value) ? value : undefined;
}

/** @param {?string} text A switch that has no value is on. */
function switchValue(text) {
    if (text === "" || text === "true" || text === "on") return true;
    return text === "false" || text === "off" ? false : undefined;
}

/**
 * @param {URLSearchParams} fields
 * @param {Description} description
 * @returns {Choices}
 */
function choicesIn(fields, { origin, unit }) {
    const joint = wholeNumber(fields.get("joint"));
    const follow = fields.has("follow") || joint === undefined ? switchValue(fields.get("follow")) : true;
    const span = numberBetween(fields.get("span"), 1e-9 * unit, 1e9 * unit);
    const [x, y, extra] = (fields.get("center") || "").split(",").map((part) => numberBetween(part, -1e290, 1e290));
    const hasCentre = x !== undefined && y !== undefined && extra === undefined;
    return {
        terms: fields.get("terms") === "all" ? Infinity : wholeNumber(fields.get("terms")),
        zoom: numberBetween(fields.get("zoom"), leastZoom, 1e12),
        follow: follow === undefined ? undefined : Number(follow),
        joint,
        center: hasCentre ? [(x - origin[0]) / unit, (y - origin[1]) / unit] : undefined,
        span: span === undefined ? undefined : span / unit,
        trail: numberBetween(fields.get("trail"), 0, 1e6),
        fade: numberBetween(fields.get("fade"), 0, 100),
        theme: fields.get("theme") || undefined,
    };
}

/**
 * Makes the playback show what a fragment says.
 * @param {string} fragment
 * @param {Playback} playback
 * @returns {boolean} False if the controls are to be hidden.
 */
export function obeyFragment(fragment, playback) {
    // In a form's fields a plus would be a space, but here it belongs to a number such as 1e+6.
    const fields = new URLSearchParams(fragment.replace(/^#/, "").replace(/\+/g, "%2B"));
    const slide = wholeNumber(fields.get("slide"));
    playback.showSlide(slide !== undefined && slide <= playback.slideCount ? slide - 1 : 0);
    playback.choices = choicesIn(fields, playback.slide.description);
    const time = numberBetween(fields.get("time"), 0, 1e6);
    if (time !== undefined) playback.clock = time;
    const paused = switchValue(fields.get("paused"));
    if (paused !== undefined) playback.paused = paused;
    return switchValue(fields.get("controls")) !== false;
}

/**
 * The fragment that opens on the playback's present view.
 * @param {Playback} playback
 * @param {boolean} showsControls
 */
export function fragmentOf(playback, showsControls) {
    const { origin, unit } = playback.slide.description;
    const { center, follow, span, terms, ...others } = playback.choices;
    const fields = {
        slide: playback.index > 0 ? playback.index + 1 : undefined,
        time: playback.clock,
        terms: terms === Infinity ? "all" : terms,
        ...others,
        center: center && center.map((value, axis) => origin[axis] + unit * value),
        span: span && span * unit,
        follow: follow === undefined ? undefined : follow > 0.5,
        paused: playback.paused || undefined,
        controls: showsControls ? undefined : "off",
    };
    const given = Object.entries(fields).filter(([, value]) => value !== undefined);
    const parts = given.map(([name, value]) => (value === true ? name : `${name}=${encodeURI(String(value))}`));
    return `#${parts.join("&")}`;
}
