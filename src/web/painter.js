// Draws a display list with WebGL2, in the order and with the blending that docs/architecture.md describes.
//
// The guides, the glow and the chain go into a layer, where each pixel keeps whatever stands out most. That layer is
// put over the background and a dense line. The trail and the tips are then drawn over it.
import { bindQuadIndices, ItemTexture, Program, quadsInRing, Target } from "./gl.js";
import { timeWords } from "./line_builder.js";
import { countUpTo, fraction } from "./numbers.js";
import { unitColour } from "./style.js";

/** The shader files of each program. */
const programFiles = {
    disc: ["terms", "disc"], ring: ["terms", "ring"], link: ["terms", "link"], head: ["terms", "head"], tip: ["tip"],
    guide: ["lines", "guide"], glow: ["lines", "glow"], ink: ["lines", "ink"], stripe: ["lines", "stripe"],
    composite: ["composite"],
};

/** @typedef {keyof typeof programFiles} ProgramName */

/** @param {Ink} ink */
function inkUniforms(ink) {
    return { layer_ink: ink.colour, width: ink.width, uses_item_colours: ink.usesItemColours };
}

/**
 * The records of a set that may show in one lap of a trail.
 * @param {LineSet} set
 * @param {TrailWindow} trail
 * @param {number} lap
 * @returns {Pair} The first, and the one after the last.
 */
function recordsInLap({ begins, items }, trail, lap) {
    if (!begins) return [0, items.count];
    const end = fraction(trail.time) + lap;
    return [Math.max(0, countUpTo(begins, end - trail.oldest) - 1), countUpTo(begins, end)];
}

export class Painter {
    /** @param {WebGL2RenderingContext} gl */
    constructor(gl) {
        this.gl = gl;
        // All vertices of a quad have the same outputs, and Metal is slow unless the first one gives them.
        const provoking = gl.getExtension("WEBGL_provoking_vertex");
        if (provoking) provoking.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
        const floatTargets = ["EXT_color_buffer_float", "EXT_color_buffer_half_float"];
        this.canAddTones = floatTargets.some((name) => gl.getExtension(name));
        bindQuadIndices(gl);
        /** @type {Map<ProgramName, Program>} Each is compiled when it is first needed. */
        this.programs = new Map();
        this.layer = new Target(gl, 1, { internal: gl.RGBA8, type: gl.UNSIGNED_BYTE });
        this.denseSums = new Target(gl, 2, { internal: gl.RGBA16F, type: gl.HALF_FLOAT });
        /** What `denseSums` holds: which lines, drawn how, and up to which time. */
        this.summed = { set: /** @type {?LineSet} */ (null), key: "", time: 0 };
        this.chainTextures = {
            arms: new ItemTexture(gl),
            rings: new ItemTexture(gl),
            heads: new ItemTexture(gl),
            tips: new ItemTexture(gl),
        };
        /** @type {Map<LineSet, ItemTexture>} */
        this.lineTextures = new Map();
        /** @type {import("./gl.js").Uniforms} Those that are the same for the whole frame. */
        this.uniforms = {};
    }

    /** @param {DisplayList} list */
    paint(list) {
        const { gl } = this;
        const { view, look, dense } = list;
        const blend = dense ? "clear" : look.blend;
        const [red, green, blue] = list.chain.inks.links.colour.map((channel) => Math.round(255 * channel));
        this.uniforms = {
            items: 0, layer: this.layer.unit, dense_sums: this.denseSums.unit,
            half_view: [view.width / 2, view.height / 2],
            background: unitColour(look.background), on_background: blend !== "clear", on_paper: look.onPaper,
            tints_circles: look.tintsCircles, tints_links: look.tintsLinks, largest_head: list.chain.largestHead,
            link_ink: (red | green << 8 | blue << 16 | 255 << 24) >>> 0,
        };
        this.upload(list);
        gl.viewport(0, 0, view.width, view.height);
        gl.enable(gl.BLEND);
        gl.blendFunc(gl.ONE, gl.ONE);
        if (dense) this.sumDenseLine(dense, view);
        this.paintLayer(list, blend);

        gl.bindFramebuffer(gl.FRAMEBUFFER, null);
        gl.blendEquation(gl.FUNC_ADD);
        gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
        this.draw("composite", 1, { has_dense_line: dense !== null, width: dense ? dense.draw.ink.width : 0 });
        for (const draw of list.inks) this.paintLines("ink", draw);
        this.paintItems("tip", this.chainTextures.tips, list.chain.inks.tip);
    }

    /**
     * Uploads the chain and any new lines, and frees the lines of earlier frames.
     * @param {DisplayList} list
     */
    upload(list) {
        for (const name of /** @type {const} */ (["arms", "rings", "heads", "tips"]))
            this.chainTextures[name].upload(list.chain[name]);
        const draws = [...list.guides, ...list.glows, ...list.inks, ...(list.dense ? [list.dense.draw] : [])];
        const sets = new Set(draws.map((draw) => draw.set));
        for (const [set, texture] of this.lineTextures) {
            if (sets.has(set)) continue;
            texture.release();
            this.lineTextures.delete(set);
        }
        for (const set of sets) {
            if (this.lineTextures.has(set)) continue;
            const texture = new ItemTexture(this.gl);
            texture.upload(set.items);
            this.lineTextures.set(set, texture);
        }
    }

    /**
     * @param {DisplayList} list
     * @param {Blend} blend
     */
    paintLayer({ view, look, guides, glows, chain }, blend) {
        const { gl } = this;
        const { arms, rings, heads } = this.chainTextures;
        this.layer.use(view);
        this.layer.clear(blend === "clear" ? [0, 0, 0, 0] : unitColour(look.background, 0));
        gl.blendEquationSeparate(blend === "darken" ? gl.MIN : gl.MAX, blend === "clear" ? gl.MAX : gl.FUNC_ADD);
        for (const draw of guides) this.paintLines("guide", draw);
        for (const draw of glows) this.paintLines("glow", draw);
        this.paintItems("ring", rings, chain.inks.circles, quadsInRing);
        this.paintItems("disc", arms, chain.inks.circles);
        this.paintItems("link", arms, chain.inks.links);
        this.paintItems("head", heads, chain.inks.heads);
    }

    /**
     * The sums are kept from frame to frame, so a line that only grows costs only its new part.
     * @param {NonNullable<DisplayList["dense"]>} dense
     * @param {View} view
     */
    sumDenseLine({ draw, curveLength }, view) {
        const { set, trail } = draw;
        const onlyGrows = !trail || (trail.fade === 0 && trail.oldest === trail.time);
        const key = onlyGrows ? JSON.stringify([view, draw.ink, curveLength, !trail]) : "";
        const time = trail ? trail.time : 1;
        const keepsSums = onlyGrows && set === this.summed.set && key === this.summed.key && time >= this.summed.time;
        const added = time - this.summed.time;
        this.summed = { set, key, time };
        if (keepsSums && added === 0) return;

        this.denseSums.use(view);
        if (!keepsSums) this.denseSums.clear([0, 0, 0, 0]);
        this.gl.blendEquation(this.gl.FUNC_ADD);
        this.uniforms.curve_length = curveLength;
        this.paintLines("stripe", trail && keepsSums ? { ...draw, trail: { ...trail, oldest: added } } : draw);
    }

    /**
     * @param {ProgramName} program
     * @param {ItemTexture} texture
     * @param {Ink} ink
     * @param {number} [quadsInItem]
     */
    paintItems(program, texture, ink, quadsInItem = 1) {
        if (ink.colour[3] === 0) return;
        texture.bind();
        this.draw(program, quadsInItem * texture.count, inkUniforms(ink));
    }

    /**
     * @param {ProgramName} program
     * @param {LineDraw} draw
     */
    paintLines(program, { set, scale, offset, lapShift, ink, trail, fresh = { length: 1, swell: 0, shine: 0 } }) {
        if (ink.colour[3] === 0 || (trail && trail.oldest <= 0)) return;
        /** @type {ItemTexture} */ (this.lineTextures.get(set)).bind();
        const { time, length, oldest, fade } = trail || { time: 0, length: 1, oldest: 0, fade: 0 };
        const uniforms = {
            ...inkUniforms(ink), scale, is_trail: Boolean(trail), now: timeWords(fraction(time)), oldest,
            trail_length: length, fade, fresh_length: fresh.length, swell: fresh.swell, shine: fresh.shine,
        };
        for (let lap = Math.max(0, Math.ceil(oldest - fraction(time))); lap >= 0; lap--) {
            const [first, end] = trail ? recordsInLap(set, trail, lap) : [0, set.items.count];
            const lapOffset = [offset[0] + lap * lapShift, offset[1]];
            this.draw(program, end - first, { ...uniforms, lap, first_item: first, offset: lapOffset });
        }
    }

    /**
     * @param {ProgramName} name
     * @param {number} quads
     * @param {import("./gl.js").Uniforms} uniforms
     */
    draw(name, quads, uniforms) {
        if (quads <= 0) return;
        const program = this.programs.get(name) || new Program(this.gl, programFiles[name]);
        this.programs.set(name, program);
        program.draw(quads, { ...this.uniforms, ...uniforms });
    }
}
