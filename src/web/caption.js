// The caption in the bottom left corner. src/views/layers/caption_text.cpp fills in the same fields.
import { element, setText } from "./dom.js";
import { grouped, interpolate } from "./numbers.js";
import { cssColour, Style } from "./style.js";

/** @param {number} terms The constant term has no circle. */
export function circlesText(terms) {
    return `${grouped(terms - 1)} ${terms === 2 ? "circle" : "circles"}`;
}

/** @param {number} zoom It gets three significant digits, so that a number which rushes by can be read. */
export function zoomText(zoom) {
    return zoom < 10 ? zoom.toFixed(1) : grouped(Number(zoom.toPrecision(3)));
}

/**
 * @param {Description} description
 * @param {Moment} moment
 * @param {Rules} rules
 * @param {number} restingScale The CSS pixels in a unit at a zoom of 1.
 */
export function captionText({ caption, timeline }, moment, rules, restingScale) {
    const { errors } = caption;
    const error = errors ? interpolate(errors.terms, errors.values, moment.terms) * restingScale : 0;
    /** @type {Record<string, () => string>} */
    const fields = {
        circles: () => circlesText(moment.terms),
        terms: () => grouped(moment.terms),
        zoom: () => zoomText(moment.zoom),
        time: () => (moment.time - timeline.timeShift).toFixed(3),
        error: () => `${error.toFixed(error < 1 ? 3 : 1)} px`,
    };
    const template = moment.zoom > rules.caption.leastZoom ? caption.diving : caption.resting;
    return template.replace(/\{(circles|terms|zoom|time|error)\}/g, (_, name) => fields[name]());
}

/**
 * @param {string} text
 * @param {Style} style
 * @param {Rules["caption"]} rules
 * @param {number} density The canvas's pixels in one CSS pixel.
 */
export function showCaption(text, style, rules, density) {
    const caption = element("caption");
    setText(caption, text.trim() === "" ? "" : text);
    if (text === "") return;
    const pixel = style.sized(style.look.pixel) / density;
    const margin = Math.floor(rules.margin * pixel);
    Object.assign(caption.style, {
        font: `${rules.em * pixel}px/${rules.lineHeight} ${rules.fonts}`,
        color: cssColour(style.look.captionColour),
        margin: `${margin}px`,
        padding: `${rules.topPadding}em ${rules.sidePadding}em`,
        maxWidth: `calc(100% - ${2 * margin}px - ${2 * rules.sidePadding}em)`,
    });
}
