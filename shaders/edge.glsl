// The opacity that makes an edge's pixel as light as a true mix of ink and ground, with a gamma of 2.
float edge_opacity(float coverage, float ground_share) {
    return coverage / (sqrt(ground_share * ground_share + coverage * (1 - 2 * ground_share)) + ground_share);
}
