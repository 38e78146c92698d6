// Reads the numbers that src/export/page/byte_writer.hpp describes.

export class ByteReader {
    /** @param {string} base64 */
    constructor(base64) {
        this.bytes = atob(base64);
        this.position = 0;
    }

    byte() {
        return this.bytes.charCodeAt(this.position++);
    }

    /** The result may have more than 32 bits, so it is built by multiplying and not by shifting. */
    number() {
        const first = this.byte();
        let magnitude = (first & 127) >> 1;
        for (let byte = first, weight = 64; byte >= 128; weight *= 128) {
            byte = this.byte();
            magnitude += (byte & 127) * weight;
        }
        return first & 1 ? -magnitude : magnitude;
    }

    word() {
        return this.byte() | this.byte() << 8 | this.byte() << 16 | this.byte() << 24;
    }

    /**
     * Reads a count, and then so many items.
     * @template Item
     * @param {() => Item} readItem
     */
    list(readItem) {
        return Array.from({ length: this.number() }, readItem);
    }
}
