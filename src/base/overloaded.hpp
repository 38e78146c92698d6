// Lets a variant be handled with one lambda for each of its types.
#pragma once

#include <utility>
#include <variant>

namespace epi {

template <class... Handlers>
struct Overloaded : Handlers... {
    using Handlers::operator()...;
};

/// Calls the handler that takes the type which `variant` holds, and returns its result.
template <class Variant, class... Handlers>
decltype(auto) match(Variant&& variant, Handlers... handlers) {
    return std::visit(Overloaded<Handlers...>{std::move(handlers)...}, std::forward<Variant>(variant));
}

} // namespace epi
