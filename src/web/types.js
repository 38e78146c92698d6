// The types that several modules share. This file holds no code. docs/concepts.md defines the words.
//
// Positions and lengths are in the page's units, in which a drawing is about 1 across, unless they are said to be in
// pixels. y points up. Times are in periods.

/** @typedef {[number, number]} Pair */
/** @typedef {[number, number, number, number]} Rgba Its alpha is not premultiplied. */
/** @typedef {{width: number, height: number}} Size */

// What src/export/page writes.

/**
 * @typedef {object} PageData
 * @property {Rules} rules
 * @property {Description[]} slides
 * @property {Description} sketch A reader's own drawing takes its look from this.
 */

/**
 * @typedef {object} Rules The program's constants. page_look.cpp says where each one is defined.
 * @property {number[]} sides The shorter sides of the pictures for which a Look has its lists.
 * @property {number} fittedShare
 * @property {number} followLeadIn
 * @property {number} glowTolerance
 * @property {Record<"smallestCircle" | "linkMergeDistance" | "longestWholeLink" | "shortestHeadedLink",
 *     number>} chain
 * @property {Record<"mostForChain" | "gap" | "mostPeriods", number>} wave
 * @property {Record<"finalRadius" | "leastZoom" | "leastSeconds" | "secondsInDecade", number>} dive
 * @property {Record<"widestInDive" | "widestScribble" | "widthInDeepDive" | "mostGrowthInDive" | "widestTonalWidth" |
 *     "widestStripe" | "mostExtraInk" | "freshInSpeeds", number>} dense
 * @property {Record<"em" | "margin" | "lineHeight" | "sidePadding" | "topPadding" | "leastZoom", number> &
 *     {fonts: string}} caption
 */

/**
 * @typedef {object} Description All of a slide but its curves.
 * @property {string} title
 * @property {"loop" | "hold" | "next"} atEnd
 * @property {Pair} origin A point of the page is `origin` + `unit` times that point in the curve's own units.
 * @property {number} unit
 * @property {Record<"term" | "time" | "source" | "weight", number>} quanta The units of the stored whole numbers.
 * @property {number} terms The scene's N.
 * @property {Smoothing} smoothing
 * @property {boolean} wave True for the wave view.
 * @property {number} trail
 * @property {number} fade
 * @property {number} penSpeed In units for each period.
 * @property {{factor: number, longest: number}} jump The pen is up for factor / N on each side of time 0.
 * @property {Camera} camera
 * @property {Timeline} timeline
 * @property {{resting: string, diving: string, errors: ?ByTerms}} caption
 * @property {?DenseLine} dense
 * @property {Look[]} looks One for each theme. The scene's own is first.
 */

/**
 * @typedef {object} Camera
 * @property {Pair} low This and `high` are the corners of the drawing.
 * @property {Pair} high
 * @property {?Pair} centre
 * @property {?number} span
 * @property {boolean} showsWholeWidth True if the drawing is no wider than the scene's own picture.
 * @property {?number} joint
 * @property {number} deepestZoom
 */

/** @typedef {"none" | "fejer" | "lanczos"} Smoothing */
/** @typedef {{terms: number[], values: number[]}} ByTerms Samples of a function of N. */

/**
 * @typedef {object} DenseLine
 * @property {number} width The width at which all terms give the right tones.
 * @property {ByTerms} speeds
 * @property {number} wholeSpeed
 * @property {boolean} isTrail False if it is drawn as the layer `series`.
 * @property {boolean} keepsWidth True if the scene gives the width.
 * @property {boolean} startsWhole
 */

/**
 * @typedef {object} Timeline The clock is what the flag --time reads.
 * @property {number} start
 * @property {number} length The channels are sampled evenly from a clock of 0 to this, and then repeat.
 * @property {number} rate How far the clock goes in a second.
 * @property {number} duration In seconds.
 * @property {boolean} holds True if it ends by showing the finished drawing.
 * @property {number} timeShift The periods by which the curve's time is ahead of the time in a caption.
 * @property {number[]} waits The clocks at which a talk waits.
 * @property {{stepsInOctave: number, factors: number[]}} slowing
 * @property {Record<string, number[]>} channels A channel that never changes has one sample.
 */

/**
 * @typedef {"source" | "backdrop" | "dots" | "sourceGraph" | "seriesGraph" | "series" | "trail" | "glow" | "circles" |
 *     "links" | "heads" | "tip" | "guide"} InkName
 */

/**
 * @typedef {object} Look Its colours run from 0 to 255. Its lists have a value for each of Rules.sides.
 * @property {string} theme
 * @property {Rgba} background
 * @property {Blend} blend
 * @property {Rgba} captionColour
 * @property {boolean} onPaper
 * @property {boolean} tintsCircles
 * @property {boolean} tintsLinks
 * @property {Record<InkName, {colour: Rgba, usesItemColours: boolean, widths: number[]}>} inks
 * @property {{terms: number, colour: Rgba}} fewCircles The colour of the circles up to this N.
 * @property {number} shine
 * @property {number} mostFreshShare
 * @property {number[]} freshPixels
 * @property {number[]} swell
 * @property {number[]} largestHead
 * @property {number[]} pixel The factor for sizes that were designed for a picture 1080 pixels high.
 */

/** @typedef {"lighten" | "darken" | "clear"} Blend What is kept where lines cross. */

// Curves.

/**
 * @typedef {object} Chain The first term is the constant one.
 * @property {Int32Array} frequencies
 * @property {Float64Array} coefficients The x and y of each term.
 * @property {?Uint32Array} colours The circles' own colours.
 * @property {Float64Array} penTimes The start and the end of each span in which the pen is down.
 * @property {Uint32Array[]} penColours For each theme, the colour of each span.
 */

/**
 * @typedef {object} Stroke
 * @property {Float64Array} points The x and y of each.
 * @property {?Float64Array} bends For each segment, two control points and their weight, which is 0 for a line.
 */

/**
 * @typedef {object} Curves
 * @property {Chain[]} chains
 * @property {Stroke[]} source
 * @property {Stroke[]} backdrop
 * @property {Stroke[]} dots Each has one point.
 * @property {Stroke[]} samples The source at even times, for the wave view. Each has one point.
 */

// One frame.

/**
 * @typedef {object} Choices What the reader has changed. Each is named after the program's flag.
 * @property {number} [terms]
 * @property {number} [zoom]
 * @property {number} [follow] From 0 to 1.
 * @property {number} [joint]
 * @property {Pair} [center]
 * @property {number} [span]
 * @property {number} [trail]
 * @property {number} [fade]
 * @property {string} [theme]
 */

/**
 * @typedef {object} Moment All that can change while a slide plays.
 * @property {number} time
 * @property {number} terms
 * @property {number} zoom
 * @property {number} follow
 * @property {number | undefined} x The middle of the picture, if it has been moved.
 * @property {number | undefined} y
 * @property {number} finished
 * @property {(channel: string) => number} opacity Takes a layer's name, or "fresh".
 */

/**
 * @typedef {object} ScreenLayout The picture goes on behind the controls, but the camera uses only what is above them.
 * @property {Size} size That part, in the canvas's pixels.
 * @property {number} covered The height of the rest.
 * @property {number} density The canvas's pixels in one CSS pixel.
 */

/** @typedef {{x: number, y: number, scale: number} & Size} View Its middle, its pixels in a unit, and its pixels. */
/** @typedef {{colour: Rgba, width: number, usesItemColours: boolean}} Ink Its colour runs from 0 to 1. */
/** @typedef {{words: Uint32Array, count: number}} Items Records of eight words each, for a shader to read. */

/**
 * @typedef {object} LineSet Straight lines, in the pixels of the view that they were made for.
 * @property {Items} items
 * @property {View} view
 * @property {?Float64Array} begins The time at which each begins. It is null unless they are in that order.
 */

/**
 * @typedef {object} LineRequest
 * @property {number} terms
 * @property {View} view
 * @property {number} theme An index into Description.looks.
 * @property {number} lift The time for which the pen is up on each side of time 0.
 * @property {number} tolerance In pixels.
 * @property {number} glowTolerance In pixels. At 0 there is no glow.
 * @property {number} graphScale The pixels in a unit of the wave view's graph. At 0 there is no graph.
 */

/**
 * @typedef {object} Lines The answer to a request.
 * @property {LineRequest} request
 * @property {boolean} isDraft True if the highest terms were left out, to answer sooner.
 * @property {Partial<Record<"curve" | "glow" | "source" | "backdrop" | "dots" | "sourceGraph", LineSet>>} sets
 */

/**
 * @typedef {object} TrailWindow
 * @property {number} time The time at the tip.
 * @property {number} length The age at which ink expires.
 * @property {number} oldest The age of the oldest ink that is drawn.
 * @property {number} fade
 */

/**
 * @typedef {object} LineDraw
 * @property {LineSet} set
 * @property {Pair} scale The set's points are multiplied by this, and then moved by `offset`.
 * @property {Pair} offset
 * @property {number} lapShift Each earlier period lies so many pixels further to the right.
 * @property {Ink} ink
 * @property {TrailWindow} [trail] Without this, all lines are drawn.
 * @property {{length: number, swell: number, shine: number}} [fresh] How the newest ink differs.
 */

/** @typedef {Record<"arms" | "rings" | "heads" | "tips", Items>} ChainItems See chain_culler.js. */

/**
 * @typedef {object} DisplayList Everything that one frame shows.
 * @property {View} view
 * @property {Look} look
 * @property {?{draw: LineDraw, curveLength: number}} dense Lies beneath all else. The length is in pixels.
 * @property {LineDraw[]} guides
 * @property {LineDraw[]} glows
 * @property {ChainItems & {inks: Record<"circles" | "links" | "heads" | "tip", Ink>, largestHead: number}} chain
 * @property {LineDraw[]} inks These lie over the chain.
 */
