// A growing list of records for the shaders. It is uploaded as a texture, in which a record is two texels.

export const wordsInItem = 8;
export const itemsInRow = 1024;
/** Every WebGL2 device has textures with 2,048 rows. */
export const mostItems = 2048 * itemsInRow;

export class ItemList {
    constructor() {
        this.count = 0;
        /** It always holds whole rows. */
        this.words = new Uint32Array(wordsInItem * itemsInRow);
        this.floats = new Float32Array(this.words.buffer);
    }

    /**
     * Adds a record that begins with these four floats, and returns the index of its fifth word.
     * @param {number} a
     * @param {number} b
     * @param {number} c
     * @param {number} d
     */
    add(a, b, c, d) {
        this.reserve(1);
        const at = wordsInItem * this.count++;
        const { floats } = this;
        floats[at] = a;
        floats[at + 1] = b;
        floats[at + 2] = c;
        floats[at + 3] = d;
        return at + 4;
    }

    /** @param {number} records At most one row of them. */
    reserve(records) {
        if (wordsInItem * (this.count + records) <= this.words.length) return;
        const words = new Uint32Array(2 * this.words.length);
        words.set(this.words);
        this.words = words;
        this.floats = new Float32Array(words.buffer);
    }
}
