// One ray goes through each pixel, and is followed through a few reflections. Soft shadows and the shade near a ball
// are estimated from the angle under which the ball is seen, so no random rays are needed.

#include "presets/still_life.hpp"

#include "system/parallel.hpp"

#include <glm/common.hpp>
#include <glm/exponential.hpp>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <array>
#include <cmath>
#include <optional>

namespace epi {
namespace {

using Vector3 = glm::vec3;

struct Ray {
    Vector3 origin;
    Vector3 direction; ///< A unit vector.
};

/// A ball that rests on the floor, where y is 0.
struct Ball {
    float x = 0;
    float z = 0;
    float radius = 1;
    Vector3 colour;
    float mirror = 0; ///< The share of the light that it reflects head on.

    [[nodiscard]] Vector3 centre() const { return {x, radius, z}; }
};

const std::array<Ball, 6> balls{{
    {.x = -0.15F, .z = 0.6F, .radius = 1.15F, .colour = {0.9F, 0.92F, 1}, .mirror = 0.8F},
    {.x = -1.75F, .z = -0.75F, .radius = 0.72F, .colour = {0.95F, 0.16F, 0.1F}, .mirror = 0.05F},
    {.x = 1.6F, .z = -0.45F, .radius = 0.8F, .colour = {0.1F, 0.55F, 0.9F}, .mirror = 0.05F},
    {.x = 0.45F, .z = -1.75F, .radius = 0.48F, .colour = {1, 0.66F, 0.1F}, .mirror = 0.05F},
    {.x = -0.7F, .z = -2.1F, .radius = 0.3F, .colour = {0.3F, 0.8F, 0.35F}, .mirror = 0.05F},
    {.x = 1.45F, .z = -2, .radius = 0.24F, .colour = {0.95F, 0.92F, 0.85F}, .mirror = 0.05F},
}};

Vector3 towards_lamp() {
    return glm::normalize(Vector3(-0.6F, 0.72F, -0.42F));
}

struct Surface {
    Vector3 point;
    Vector3 normal;
    Vector3 colour;
    float mirror = 0;
    const Ball* ball = nullptr;
};

Vector3 floor_colour(Vector3 point) {
    // The tiles lie diagonally, and blur with the distance so that they do not alias.
    constexpr float waves_in_unit = 2.1F;
    const float wave = std::sin(waves_in_unit * (point.x + point.z)) * std::sin(waves_in_unit * (point.x - point.z));
    const float blur = 0.02F + 0.004F * glm::dot(point, point);
    return glm::mix(Vector3(0.13F, 0.1F, 0.14F), Vector3(0.85F, 0.74F, 0.58F), glm::smoothstep(-blur, blur, wave));
}

std::optional<Surface> first_surface(const Ray& ray) {
    constexpr float far = 60;
    std::optional<Surface> found;
    float nearest = far;
    if (ray.direction.y < 0 && ray.origin.y < -ray.direction.y * far) {
        nearest = -ray.origin.y / ray.direction.y;
        const Vector3 point = ray.origin + nearest * ray.direction;
        found = {.point = point, .normal = {0, 1, 0}, .colour = floor_colour(point), .mirror = 0.05F};
    }
    for (const Ball& ball : balls) {
        const Vector3 to_centre = ball.centre() - ray.origin;
        const float along = glm::dot(to_centre, ray.direction);
        const float half_chord_square = ball.radius * ball.radius - glm::dot(to_centre, to_centre) + along * along;
        if (half_chord_square < 0) continue;
        const float distance = along - std::sqrt(half_chord_square);
        if (distance < 1e-3F || distance > nearest) continue;
        nearest = distance;
        const Vector3 point = ray.origin + distance * ray.direction;
        found = {.point = point,
                 .normal = (point - ball.centre()) / ball.radius,
                 .colour = ball.colour,
                 .mirror = ball.mirror,
                 .ball = &ball};
    }
    return found;
}

Vector3 sky_light(Vector3 direction) {
    const Vector3 sky =
        glm::mix(Vector3(0.5F, 0.3F, 0.2F), Vector3(0.04F, 0.1F, 0.3F), glm::smoothstep(0.0F, 0.6F, direction.y));
    return sky + 14 * glm::smoothstep(0.96F, 0.985F, glm::dot(direction, towards_lamp()));
}

/// The light that a matt surface gives back.
Vector3 diffuse_light(const Surface& surface) {
    constexpr float lamp_angle = 0.16F;
    float from_lamp = std::max(0.0F, glm::dot(surface.normal, towards_lamp()));
    float from_sky = 0.7F + 0.3F * surface.normal.y;
    for (const Ball& ball : balls) {
        if (&ball == surface.ball) continue;
        const float distance = glm::distance(ball.centre(), surface.point);
        const Vector3 towards = (ball.centre() - surface.point) / distance;
        const float sine = std::min(1.0F, ball.radius / distance);
        from_sky *= 1 - std::max(0.0F, glm::dot(surface.normal, towards)) * sine * sine;
        const float angle = std::acos(glm::clamp(glm::dot(towards, towards_lamp()), -1.0F, 1.0F));
        from_lamp *= glm::smoothstep(-lamp_angle, lamp_angle, angle - std::asin(sine));
    }
    return surface.colour * (Vector3(1.05F, 0.98F, 0.88F) * from_lamp + Vector3(0.17F, 0.19F, 0.26F) * from_sky);
}

Vector3 light_along(Ray ray) {
    constexpr int most_reflections = 3;
    Vector3 light(0);
    Vector3 filter(1);
    for (int reflection = 0; reflection <= most_reflections; ++reflection) {
        const std::optional<Surface> surface = first_surface(ray);
        if (!surface) return light + filter * sky_light(ray.direction);
        // Far away, the floor fades into the sky.
        const float haze = glm::smoothstep(3.0F, 16.0F, glm::length(surface->point));
        light += filter * haze * sky_light(ray.direction);
        filter *= 1 - haze;
        // This is Schlick's approximation, weakened for surfaces that are not quite smooth.
        const float glancing = std::pow(1 + glm::dot(ray.direction, surface->normal), 5.0F);
        const float mirror = glm::mix(surface->mirror, 1.0F, 0.6F * glancing);
        light += filter * (1 - mirror) * diffuse_light(*surface);
        filter *= mirror;
        ray = {.origin = surface->point, .direction = glm::reflect(ray.direction, surface->normal)};
    }
    return light;
}

} // namespace

Image still_life() {
    constexpr Size size{960, 600};
    constexpr float focal_length = 3.5F; // in halves of the height
    const Vector3 eye(0, 3, -8);
    const Vector3 forward = glm::normalize(Vector3(0, 0.55F, -0.5F) - eye);
    const Vector3 right(1, 0, 0);
    const Vector3 up = glm::cross(forward, right);
    Image image{.size = size, .bytes = std::vector<std::uint8_t>(4 * size.area())};
    parallel_each(size.area(), light_grain / 8, [&](std::size_t index) {
        const std::size_t row = index / size.width;
        const glm::vec2 half_size = glm::vec2(size.width, size.height) / 2.0F;
        const glm::vec2 offset = glm::vec2(index % size.width, row) + 0.5F - half_size;
        const Vector3 direction = focal_length * half_size.y * forward + offset.x * right - offset.y * up;
        const Vector3 light = light_along({.origin = eye, .direction = glm::normalize(direction)});
        const float opacity = glm::smoothstep(0.0F, 0.28F, 1 - glm::length(offset / half_size));
        const glm::vec4 pixel(glm::sqrt(glm::min(light, 1.0F)), opacity);
        for (int channel = 0; channel < 4; ++channel)
            image.bytes[4 * index + channel] = static_cast<std::uint8_t>(std::lrint(255 * pixel[channel]));
    });
    return image;
}

} // namespace epi
