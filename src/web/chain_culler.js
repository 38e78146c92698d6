// Lists the parts of chains that can be seen, in pixels from the middle of the view. The work is done in doubles, and
// only numbers that are about as small as the view become floats.
//
// The first half of a record depends on its list:
//   arms    the two ends of a link. If its size is positive, a circle of that radius is drawn round its start.
//   rings   for a large circle, the direction from its centre to the middle of the view, how far that middle is
//           outside it, and its radius.
//   heads   the point of an arrowhead, and its direction.
//   tips    the place of a tip.
// The second half has the term's place among those that turn, their number, its own colour, and its size.
import { blockSize, ChainSums } from "./chain_sums.js";
import { ItemList, wordsInItem } from "./item_list.js";
import { clamp } from "./numbers.js";

/** Larger circles are rings, which shade only the pixels near their outline. */
const largestDisc = 32;
/** The view is widened by so many pixels, for the widths of lines and arrowheads. */
const viewMargin = 24;

export class ChainCuller {
    /** @param {Rules["chain"]} rules */
    constructor(rules) {
        this.rules = rules;
        this.lists = { arms: new ItemList(), rings: new ItemList(), heads: new ItemList(), tips: new ItemList() };
        this.halfWidth = 0;
        this.halfHeight = 0;
        this.viewRadius = 0;
        /** Where the present block starts. */
        this.start = new Float64Array(2);
    }

    /**
     * The result is valid until the next call.
     * @param {ChainSums[]} chains They have been summed.
     * @param {View} view
     * @returns {ChainItems}
     */
    cull(chains, view) {
        this.halfWidth = view.width / 2 + viewMargin;
        this.halfHeight = view.height / 2 + viewMargin;
        this.viewRadius = Math.hypot(this.halfWidth, this.halfHeight);
        for (const list of Object.values(this.lists)) list.count = 0;
        for (const sums of chains) this.addChain(sums, view);
        return this.lists;
    }

    /**
     * @param {number} x
     * @param {number} y
     * @param {number} radius
     */
    isNearView(x, y, radius) {
        return Math.abs(x) < this.halfWidth + radius && Math.abs(y) < this.halfHeight + radius;
    }

    /**
     * @param {ChainSums} sums
     * @param {View} view
     */
    addChain(sums, view) {
        const { scale } = view;
        const [tipX, tipY] = sums.tip();
        const mergeDistance = this.rules.linkMergeDistance;
        /** @type {(block: number) => number} */
        const startX = (block) => (tipX - view.x - sums.tails[2 * block]) * scale;
        /** @type {(block: number) => number} */
        const startY = (block) => (tipY - view.y - sums.tails[2 * block + 1]) * scale;

        // Blocks that are too small to show their terms are merged, from the start of the block `kept` on.
        let kept = 0;
        for (let block = 0; block < sums.blocks; block++) {
            const radius = sums.blockRadii[block] * scale;
            if (!this.isNearView(startX(block), startY(block), radius)) {
                kept = block + 1;
            } else if (radius > mergeDistance) {
                // No joint of a run is further from the nearer of its ends than half of the run's radii.
                const run = Math.min(blockSize, Math.floor(2 * mergeDistance / (sums.largestRadii[block] * scale)));
                this.start[0] = startX(block);
                this.start[1] = startY(block);
                this.lists.arms.reserve(blockSize);
                if (run > 1) this.addMergedBlock(sums, block, scale, run | 0);
                else this.addBlock(sums, block, scale);
                kept = block + 1;
            } else if (Math.hypot(startX(block + 1) - startX(kept), startY(block + 1) - startY(kept)) > mergeDistance) {
                const at = this.lists.arms.add(startX(kept), startY(kept), startX(block + 1), startY(block + 1));
                describeTerm(this.lists.arms, at, sums, 1 + block * blockSize, -mergeDistance);
                kept = block + 1;
            }
        }
        const [x, y] = [startX(sums.blocks), startY(sums.blocks)];
        if (this.isNearView(x, y, viewMargin)) this.lists.tips.add(x, y, 0, 0);
    }

    /**
     * This and the next function take most of a crowded frame's time. So they write their records themselves, and get
     * their start from a typed array, since a number that is passed would be boxed.
     * @param {ChainSums} sums
     * @param {number} block
     * @param {number} scale
     */
    addBlock(sums, block, scale) {
        const { halfWidth, halfHeight } = this;
        const { smallestCircle, shortestHeadedLink } = this.rules;
        const { arms } = this.lists;
        const { floats, words } = arms;
        const { vectors, terms } = sums;
        const { colours } = sums.chain;
        let x = this.start[0];
        let y = this.start[1];
        for (let term = 1 + block * blockSize, end = sums.endOf(block); term < end; term++) {
            const stepX = vectors[2 * term] * scale;
            const stepY = vectors[2 * term + 1] * scale;
            const radius = Math.sqrt(stepX * stepX + stepY * stepY);
            const isInView = Math.abs(x) < halfWidth + radius && Math.abs(y) < halfHeight + radius;
            if (isInView && radius > shortestHeadedLink) {
                this.addLargeTerm(sums, term, [x, y], [stepX / radius, stepY / radius], radius);
            } else if (isInView) {
                const at = wordsInItem * arms.count++;
                floats[at] = x;
                floats[at + 1] = y;
                floats[at + 2] = x + stepX;
                floats[at + 3] = y + stepY;
                words[at + 4] = term - 1;
                words[at + 5] = terms - 1;
                words[at + 6] = colours ? colours[term] : 0;
                floats[at + 7] = radius >= smallestCircle ? radius : -radius;
            }
            x += stepX;
            y += stepY;
        }
    }

    /**
     * Joins the terms of a block in runs, each of which becomes one link.
     * @param {ChainSums} sums
     * @param {number} block
     * @param {number} scale
     * @param {number} run The number of terms in one.
     */
    addMergedBlock(sums, block, scale, run) {
        const { arms } = this.lists;
        const { floats } = arms;
        const { vectors } = sums;
        let x = this.start[0];
        let y = this.start[1];
        for (let first = 1 + block * blockSize, end = sums.endOf(block); first < end; first += run) {
            let stepX = 0;
            let stepY = 0;
            for (let term = first, runEnd = Math.min(first + run, end); term < runEnd; term++) {
                stepX += vectors[2 * term] * scale;
                stepY += vectors[2 * term + 1] * scale;
            }
            const at = wordsInItem * arms.count++;
            floats[at] = x;
            floats[at + 1] = y;
            x += stepX;
            y += stepY;
            floats[at + 2] = x;
            floats[at + 3] = y;
            floats[at + 7] = -Math.sqrt(stepX * stepX + stepY * stepY);
            nameTerm(arms.words, at + 4, sums, first);
        }
    }

    /**
     * @param {ChainSums} sums
     * @param {number} term
     * @param {Pair} centre
     * @param {Pair} along The direction of its link.
     * @param {number} radius
     */
    addLargeTerm(sums, term, [x, y], [alongX, alongY], radius) {
        const { arms, rings, heads } = this.lists;
        const { viewRadius } = this;
        const fromMiddle = Math.sqrt(x * x + y * y);
        if (radius > largestDisc && Math.abs(fromMiddle - radius) < viewRadius) {
            const [outwardX, outwardY] = fromMiddle > 0 ? [-x / fromMiddle, -y / fromMiddle] : [1, 0];
            describeTerm(rings, rings.add(outwardX, outwardY, fromMiddle - radius, radius), sums, term, radius);
        }

        // Only the part of a giant link that is near the view is kept. These are distances along it.
        const nearest = -(x * alongX + y * alongY);
        const isGiant = radius > this.rules.longestWholeLink;
        const from = isGiant ? clamp(nearest - viewRadius, 0, radius) : 0;
        const to = isGiant ? clamp(nearest + viewRadius, 0, radius) : radius;
        const missesView = isGiant && (from === to || Math.abs(x * alongY - y * alongX) > viewRadius);
        if (missesView) return;
        const at = arms.add(x + from * alongX, y + from * alongY, x + to * alongX, y + to * alongY);
        describeTerm(arms, at, sums, term, radius > largestDisc ? -radius : radius);

        const [endX, endY] = [x + radius * alongX, y + radius * alongY];
        if (this.isNearView(endX, endY, viewMargin))
            describeTerm(heads, heads.add(endX, endY, alongX, alongY), sums, term, radius);
    }
}

/**
 * Fills the three words of a record that say which term it belongs to.
 * @param {Uint32Array} words
 * @param {number} at
 * @param {ChainSums} sums
 * @param {number} term
 */
function nameTerm(words, at, { chain, terms }, term) {
    words[at] = term - 1;
    words[at + 1] = terms - 1;
    words[at + 2] = chain.colours ? chain.colours[term] : 0;
}

/**
 * Fills the second half of a record.
 * @param {ItemList} list
 * @param {number} at
 * @param {ChainSums} sums
 * @param {number} term
 * @param {number} size
 */
function describeTerm(list, at, sums, term, size) {
    nameTerm(list.words, at, sums, term);
    list.floats[at + 3] = size;
}
