// The player of an exported page. docs/web.md describes it. The page and its worker both run this script.
import { element } from "./dom.js";
import { serveLines } from "./line_worker.js";
import { Player, showStill } from "./player.js";

/** @param {string} script */
function startPlayer(script) {
    const canvas = /** @type {HTMLCanvasElement} */ (element("picture"));
    const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false });
    if (gl) new Player(gl, JSON.parse(element("data").textContent || ""), script);
    else showStill("this browser has no WebGL2");
}

if (typeof document === "undefined") {
    serveLines();
} else {
    const script = /** @type {HTMLScriptElement} */ (document.currentScript).text;
    // The browser gets its turn first, to show the poster.
    setTimeout(() => startPlayer(script));
}
