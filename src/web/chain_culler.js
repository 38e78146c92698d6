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
import { ItemList } from "./item_list.js";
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
                this.addBlock(sums, block, startX(block), startY(block), scale);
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
     * @param {ChainSums} sums
     * @param {number} block
     * @param {number} startX
     * @param {number} startY
     * @param {number} scale
     */
    addBlock(sums, block, startX, startY, scale) {
        const { arms } = this.lists;
        const { smallestCircle, linkMergeDistance, shortestHeadedLink } = this.rules;
        const { vectors } = sums;
        const count = sums.turnBlock(block);
        let x = startX;
        let y = startY;
        // Short links are merged, from this joint on.
        let keptX = x;
        let keptY = y;
        for (let index = 0; index < count; index++) {
            const term = 1 + block * blockSize + index;
            const stepX = vectors[2 * index] * scale;
            const stepY = vectors[2 * index + 1] * scale;
            const radius = Math.sqrt(stepX * stepX + stepY * stepY);
            const endX = x + stepX;
            const endY = y + stepY;
            let isKept = true;
            if (!this.isNearView(x, y, radius)) {
                // Nothing of this term shows.
            } else if (radius > shortestHeadedLink) {
                this.addLargeTerm(sums, term, [x, y], [stepX / radius, stepY / radius], radius);
            } else if (radius >= smallestCircle) {
                describeTerm(arms, arms.add(x, y, endX, endY), sums, term, radius);
            } else {
                const span = Math.sqrt((endX - keptX) ** 2 + (endY - keptY) ** 2);
                isKept = span > linkMergeDistance || index === count - 1;
                if (isKept) describeTerm(arms, arms.add(keptX, keptY, endX, endY), sums, term, -span);
            }
            x = endX;
            y = endY;
            keptX = isKept ? x : keptX;
            keptY = isKept ? y : keptY;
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
 * Fills the second half of a record.
 * @param {ItemList} list
 * @param {number} at
 * @param {ChainSums} sums
 * @param {number} term
 * @param {number} size
 */
function describeTerm(list, at, sums, term, size) {
    const { colours } = sums.chain;
    list.words[at] = term - 1;
    list.words[at + 1] = sums.terms - 1;
    list.words[at + 2] = colours ? colours[term] : 0;
    list.floats[at + 3] = size;
}
