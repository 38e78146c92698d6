// Thin wrappers of WebGL2: programs, lists of items, and targets to draw into.
import { element } from "./dom.js";
import { itemsInRow, mostItems, wordsInItem } from "./item_list.js";

export const quadsInRing = 24;
const quadsInBatch = 1024;

/** @typedef {Record<string, number | boolean | number[]>} Uniforms */

/**
 * @param {WebGL2RenderingContext} gl
 * @param {number} stage
 * @param {string[]} files
 */
function compileStage(gl, stage, files) {
    const header = [
        "#version 300 es", "precision highp float;", "precision highp int;",
        `#define ${stage === gl.VERTEX_SHADER ? "VERTEX" : "FRAGMENT"}`,
        `#define QUADS_IN_BATCH ${quadsInBatch}`, `#define QUADS_IN_RING ${quadsInRing}`,
        `#define ITEMS_IN_ROW ${itemsInRow}`,
    ];
    const shader = /** @type {WebGLShader} */ (gl.createShader(stage));
    gl.shaderSource(shader, [...header, ...files.map((name) => element(`${name}.glsl`).textContent)].join("\n"));
    gl.compileShader(shader);
    return shader;
}

/**
 * @param {WebGL2RenderingContext} gl
 * @param {number} type
 * @param {WebGLUniformLocation} location
 * @returns {(value: any) => void}
 */
function uniformSetter(gl, type, location) {
    switch (type) {
    case gl.FLOAT: return (value) => gl.uniform1f(location, value);
    case gl.FLOAT_VEC2: return (value) => gl.uniform2fv(location, value);
    case gl.FLOAT_VEC4: return (value) => gl.uniform4fv(location, value);
    case gl.UNSIGNED_INT: return (value) => gl.uniform1ui(location, value);
    case gl.UNSIGNED_INT_VEC2: return (value) => gl.uniform2uiv(location, value);
    default: return (value) => gl.uniform1i(location, Number(value));
    }
}

export class Program {
    /**
     * @param {WebGL2RenderingContext} gl
     * @param {string[]} files Those of src/web/shaders that follow common.glsl.
     */
    constructor(gl, files) {
        this.gl = gl;
        this.handle = /** @type {WebGLProgram} */ (gl.createProgram());
        const allFiles = ["shared", "common", ...files];
        const stages = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((stage) => compileStage(gl, stage, allFiles));
        for (const stage of stages) gl.attachShader(this.handle, stage);
        gl.linkProgram(this.handle);
        if (!gl.getProgramParameter(this.handle, gl.LINK_STATUS)) {
            const logs = [...stages.map((stage) => gl.getShaderInfoLog(stage)), gl.getProgramInfoLog(this.handle)];
            throw new Error(`${files.join(", ")}: ${logs.join(" ")}`);
        }
        /** @type {Map<string, (value: any) => void>} */
        this.setters = new Map();
        for (let index = 0; index < gl.getProgramParameter(this.handle, gl.ACTIVE_UNIFORMS); index++) {
            const { name, type } = /** @type {WebGLActiveInfo} */ (gl.getActiveUniform(this.handle, index));
            const location = /** @type {WebGLUniformLocation} */ (gl.getUniformLocation(this.handle, name));
            this.setters.set(name, uniformSetter(gl, type, location));
        }
    }

    /**
     * @param {number} quads
     * @param {Uniforms} uniforms It must have all that the program uses, and may have more.
     */
    draw(quads, uniforms) {
        const { gl } = this;
        gl.useProgram(this.handle);
        for (const [name, set] of this.setters) set(name === "quad_count" ? quads : uniforms[name]);
        const indices = 6 * Math.min(quads, quadsInBatch);
        gl.drawElementsInstanced(gl.TRIANGLES, indices, gl.UNSIGNED_SHORT, 0, Math.ceil(quads / quadsInBatch));
    }
}

/**
 * Binds the indices of one batch of quads, which every draw uses.
 * @param {WebGL2RenderingContext} gl
 */
export function bindQuadIndices(gl) {
    const corners = [0, 1, 2, 2, 1, 3];
    const indices = Uint16Array.from({ length: 6 * quadsInBatch }, (_, at) => 4 * Math.floor(at / 6) + corners[at % 6]);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
}

/** @param {WebGL2RenderingContext} gl */
function bindNewTexture(gl) {
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    return texture;
}

/** A texture that holds items. It uses the texture unit 0. */
export class ItemTexture {
    /** @param {WebGL2RenderingContext} gl */
    constructor(gl) {
        this.gl = gl;
        this.handle = bindNewTexture(gl);
        this.rows = 0;
        this.count = 0;
    }

    bind() {
        this.gl.bindTexture(this.gl.TEXTURE_2D, this.handle);
    }

    /** @param {Items} items */
    upload({ words, count }) {
        const { gl } = this;
        const texels = itemsInRow * wordsInItem / 4;
        this.count = Math.min(count, mostItems);
        const rows = Math.ceil(this.count / itemsInRow);
        this.bind();
        if (rows > this.rows) {
            this.rows = 2 ** Math.ceil(Math.log2(rows));
            gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32UI, texels, this.rows, 0, gl.RGBA_INTEGER, gl.UNSIGNED_INT, null);
        }
        if (rows > 0) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, texels, rows, gl.RGBA_INTEGER, gl.UNSIGNED_INT, words);
    }

    release() {
        this.gl.deleteTexture(this.handle);
    }
}

/** A texture that is drawn into. It stays bound to a texture unit of its own. */
export class Target {
    /**
     * @param {WebGL2RenderingContext} gl
     * @param {number} unit
     * @param {{internal: number, type: number}} format
     */
    constructor(gl, unit, format) {
        this.gl = gl;
        this.unit = unit;
        this.format = format;
        this.framebuffer = gl.createFramebuffer();
        this.size = { width: 0, height: 0 };
        gl.activeTexture(gl.TEXTURE0 + unit);
        this.texture = bindNewTexture(gl);
        gl.activeTexture(gl.TEXTURE0);
        this.use({ width: 1, height: 1 });
    }

    /**
     * Sends the next draws here. What the target holds is lost if its size changes.
     * @param {Size} size
     */
    use({ width, height }) {
        const { gl, format } = this;
        gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
        if (width === this.size.width && height === this.size.height) return;
        this.size = { width, height };
        gl.activeTexture(gl.TEXTURE0 + this.unit);
        gl.texImage2D(gl.TEXTURE_2D, 0, format.internal, width, height, 0, gl.RGBA, format.type, null);
        gl.activeTexture(gl.TEXTURE0);
        gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.texture, 0);
    }

    /** @param {number[]} colour */
    clear(colour) {
        this.gl.clearBufferfv(this.gl.COLOR, 0, colour);
    }
}
