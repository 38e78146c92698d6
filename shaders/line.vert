#version 450
// A piece of a curve in one colour that lies beneath the chain.
#include "capsule.glsl"
#include "lines.glsl"

void main() {
    Piece piece = piece_at(own_index());
    vec4 position = capsule(piece.from, piece.to, piece.colour);
    gl_Position = piece.shown ? position : nowhere;
}
