#version 450
// Places a quad around one piece of a curve that is drawn beneath the chain.
#include "capsule.glsl"
#include "lines.glsl"

void main() {
    Piece piece = own_piece();
    vec4 position = capsule(piece.from, piece.to, piece.colour);
    gl_Position = piece.shown ? position : off_screen;
}
