#include "ui/gui.hpp"
#include "ui/swapchain.hpp"
#include "ui/widgets.hpp"

#include <GLFW/glfw3.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_vulkan.h>
#include <imgui_internal.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

namespace epi {
namespace {

/// The height of the font at an interface scale of 1, in window coordinates.
constexpr float base_font_size = 16;
/// That of the font for figures which an audience reads.
constexpr float large_font_size = 40;
/// Since version 1.92, ImGui applies the pixel ratio itself when it rasterises glyphs.
constexpr bool imgui_applies_pixel_ratio = IMGUI_VERSION_NUM >= 19200;
constexpr bool imgui_queues_input = IMGUI_VERSION_NUM >= 18700;

/// Returns the sizes and colours of the light or the dark theme, with the sizes multiplied by `scale`.
ImGuiStyle theme_style(bool light_theme, float scale) {
    ImGuiStyle style;
    if (light_theme)
        ImGui::StyleColorsLight(&style);
    else
        ImGui::StyleColorsDark(&style);
    style.WindowPadding = {14, 12};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {6, 6};
    style.CellPadding = {2, 2};
    constexpr float corner_radius = 4;
    style.FrameRounding = corner_radius;
    style.GrabRounding = corner_radius;
    style.PopupRounding = corner_radius;
    style.TabRounding = corner_radius;
    style.WindowBorderSize = 0;
    style.ScrollbarSize = 10;
    style.GrabMinSize = 10;
    style.ScaleAllSizes(scale);

    const auto set_colour = [&](std::initializer_list<ImGuiCol> parts, std::uint32_t dark, std::uint32_t light,
                                std::uint8_t opacity = 255) {
        const ImVec4 colour = ui::to_imgui(Colour::hex(light_theme ? light : dark, opacity));
        for (const ImGuiCol part : parts) std::span(style.Colors)[static_cast<std::size_t>(part)] = colour;
    };
    set_colour({ImGuiCol_Text}, 0xdfe4f0, 0x1d2028);
    set_colour({ImGuiCol_TextDisabled}, 0x8790a6, 0x666c7a);
    set_colour({ImGuiCol_PopupBg, ImGuiCol_WindowBg}, 0x1a1f2e, 0xffffff);
    set_colour({ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Separator, ImGuiCol_Border}, 0x242b3e, 0xdfe2e9);
    set_colour({ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_ScrollbarGrab},
               0x323b55, 0xcdd3df);
    set_colour({ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_Header}, 0x3b5384,
               0xaec6f2);
    set_colour({ImGuiCol_CheckMark, ImGuiCol_SliderGrabActive, ImGuiCol_PlotLines}, 0xffc56e, 0x1f66e0);
    set_colour({ImGuiCol_SliderGrab, ImGuiCol_PlotHistogram}, 0x5b86d6, 0x7ba3ec);
    set_colour({ImGuiCol_ScrollbarBg, ImGuiCol_TableHeaderBg}, 0, 0, 0);
    set_colour({ImGuiCol_ModalWindowDimBg}, 0, 0x1a1f2e, 77);
    return style;
}

/// Starts ImGui's Vulkan back end. Different versions take the render pass in three different places. Testing for the
/// fields is safer than testing the version number, and this function is a template so that it can do that.
template <class Info>
void init_imgui_vulkan(Info& info, VkRenderPass pass) {
    if constexpr (requires { info.ApiVersion; }) info.ApiVersion = VK_API_VERSION_1_2;
    if constexpr (requires { info.PipelineInfoMain; }) {
        info.PipelineInfoMain.RenderPass = pass;
        ImGui_ImplVulkan_Init(&info);
    } else if constexpr (requires { info.RenderPass; }) {
        info.RenderPass = pass;
        ImGui_ImplVulkan_Init(&info);
    } else {
        ImGui_ImplVulkan_Init(&info, pass);
    }
}

#if IMGUI_VERSION_NUM < 18700
/// Replaces what ImGui's back end has gathered from the keyboard.
void set_keyboard(ImGuiIO& io, const std::set<int>& down, std::u32string_view typed) {
    io.InputQueueCharacters.resize(0);
    for (const char32_t character : typed) io.AddInputCharacter(character);
    for (int code = 0; bool& is_down : io.KeysDown) is_down = down.contains(code++);
    io.KeyCtrl = down.contains(GLFW_KEY_LEFT_CONTROL) || down.contains(GLFW_KEY_RIGHT_CONTROL);
    io.KeyShift = down.contains(GLFW_KEY_LEFT_SHIFT) || down.contains(GLFW_KEY_RIGHT_SHIFT);
    io.KeyAlt = down.contains(GLFW_KEY_LEFT_ALT) || down.contains(GLFW_KEY_RIGHT_ALT);
    io.KeySuper = down.contains(GLFW_KEY_LEFT_SUPER) || down.contains(GLFW_KEY_RIGHT_SUPER);
}
#endif

} // namespace

Gui::Gui(const Window& window, Device& device, vk::RenderPass pass)
    : device_(device), pass_(pass), interface_scale_(window.interface_scale()), pixel_ratio_(window.pixel_ratio()) {
    constexpr std::uint32_t max_textures = 16;
    using enum vk::DescriptorType;
    const std::array<vk::DescriptorPoolSize, 3> sizes{
        {{eCombinedImageSampler, max_textures}, {eSampledImage, max_textures}, {eSampler, max_textures}}};
    descriptors_ = device->createDescriptorPool({.flags = vk::DescriptorPoolCreateFlagBits::eFreeDescriptorSet,
                                                 .maxSets = max_textures,
                                                 .poolSizeCount = sizes.size(),
                                                 .pPoolSizes = sizes.data()});
    set_debug_name(device.handle(), *descriptors_, "ImGui");
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().ConfigDragClickToInputText = true;
    ImGui_ImplGlfw_InitForVulkan(window.handle(), true);
    start_vulkan_back_end();
    load_font();
}

void Gui::start_vulkan_back_end() {
    ImGui_ImplVulkan_InitInfo info{};
    info.Instance = *device_.instance();
    info.PhysicalDevice = *device_.physical();
    info.Device = *device_.handle();
    info.QueueFamily = device_.main_queue().family();
    info.Queue = device_.main_queue().with_lock([](const vk::raii::Queue& queue) { return *queue; });
    info.PipelineCache = *device_.pipeline_cache();
    info.DescriptorPool = *descriptors_;
    info.ImageCount = Swapchain::frames_in_flight + 1;
    info.MinImageCount = info.ImageCount;
    init_imgui_vulkan(info, pass_);
}

void Gui::load_font() {
    ImGuiIO& io = ImGui::GetIO();
    const double font_scale = imgui_applies_pixel_ratio ? interface_scale_ : interface_scale_ * pixel_ratio_;
    font_.fill(*io.Fonts, std::round(base_font_size * static_cast<float>(font_scale)));
    font_.add_large(*io.Fonts, std::round(large_font_size * static_cast<float>(font_scale)));
#if IMGUI_VERSION_NUM < 19200
    io.FontGlobalScale = static_cast<float>(1 / pixel_ratio_);
#endif
#if IMGUI_VERSION_NUM < 19000
    // Later back ends upload the font themselves.
    Commands commands(device_);
    commands.begin();
    ImGui_ImplVulkan_CreateFontsTexture(commands.handle());
    commands.submit();
    commands.wait();
    ImGui_ImplVulkan_DestroyFontUploadObjects();
#endif
}

Gui::~Gui() {
    device_.wait();
    ImGui_ImplVulkan_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

bool Gui::suits(const Window& window) const {
    // At a fractional scale, rounding changes the pixel ratio slightly with every resize.
    constexpr double ratio_tolerance = 0.05;
    return window.interface_scale() == interface_scale_ &&
           std::abs(window.pixel_ratio() - pixel_ratio_) < ratio_tolerance;
}

void Gui::prepare_for(std::string text) {
    const ImVector<char>& typed = ImGui::GetCurrentContext()->InputTextState.TextA;
    text.append(typed.begin(), std::find(typed.begin(), typed.end(), '\0'));
    const bool font_changed = font_.learn(text);
    if (!font_changed) return;
#if IMGUI_VERSION_NUM < 19200
    // Old back ends cannot replace their font texture, so the back end is restarted. The ImGui context is not, so the
    // text that is being typed survives.
    device_.wait();
    ImGui_ImplVulkan_Shutdown();
    descriptors_.reset();
    start_vulkan_back_end();
#endif
    load_font();
}

void Gui::take(const Event& event) {
    // Outside a text field, Tab hides the panels, and must not also move the focus into one.
    const auto* const key = std::get_if<event::Key>(&event);
    const bool is_shortcut = key != nullptr && key->code == GLFW_KEY_TAB && !ImGui::GetIO().WantTextInput;
    if (!imgui_queues_input && !is_shortcut) keys_.add(event);
}

void Gui::begin(bool paper, [[maybe_unused]] bool holds_keys) {
    if (light_theme_ != paper) {
        light_theme_ = paper;
        ImGui::GetStyle() = theme_style(paper, static_cast<float>(interface_scale_));
    }
    // ImGui 1.90 and 1.91 upload the font here, with a submission of their own.
    device_.main_queue().with_lock([](const vk::raii::Queue& /*queue*/) { ImGui_ImplVulkan_NewFrame(); });
    ImGui_ImplGlfw_NewFrame();
#if IMGUI_VERSION_NUM < 18700
    const std::u32string typed = holds_keys ? U"" : keys_.next_frame();
    set_keyboard(ImGui::GetIO(), keys_.keys_down(), typed);
#endif
    ImGui::NewFrame();
}

bool Gui::has_input_waiting() const {
#if IMGUI_VERSION_NUM >= 18700
    const ImGuiContext* const context = ImGui::GetCurrentContext();
    if (context != nullptr && !context->InputEventsQueue.empty()) return true;
#endif
    return !keys_.empty();
}

void Gui::draw(const Commands& commands) {
    ImGui::Render();
    // ImGui 1.92 and later upload new glyphs here, with a submission of their own.
    commands.device().main_queue().with_lock([&](const vk::raii::Queue& /*queue*/) {
        ImGui_ImplVulkan_RenderDrawData(ImGui::GetDrawData(), commands.handle());
    });
}

} // namespace epi
