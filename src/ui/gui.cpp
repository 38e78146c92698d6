#include "ui/gui.hpp"
#include "ui/swapchain.hpp"
#include "ui/widgets.hpp"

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

constexpr float font_size = 16;
constexpr bool follows_density = IMGUI_VERSION_NUM >= 19200; // it draws glyphs for the screen's pixels by itself

ImGuiStyle style_for(bool paper, float scale, bool rounded) {
    ImGuiStyle style;
    if (paper)
        ImGui::StyleColorsLight(&style);
    else
        ImGui::StyleColorsDark(&style);
    style.WindowPadding = {14, 12};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {6, 6};
    style.CellPadding = {2, 2};
    // Round corners take dozens of thin triangles each, which on a CPU device slow the whole window.
    style.FrameRounding = style.GrabRounding = style.PopupRounding = style.TabRounding = rounded ? 4 : 0;
    style.WindowBorderSize = 0;
    style.ScrollbarSize = style.GrabMinSize = 10;
    style.ScaleAllSizes(scale);
    const auto paint = [&](std::initializer_list<ImGuiCol> parts, std::uint32_t dark, std::uint32_t light,
                           std::uint8_t opacity = 255) {
        for (const ImGuiCol part : parts)
            std::span(style.Colors)[static_cast<std::size_t>(part)] =
                ui::to_imgui(Colour::hex(paper ? light : dark, opacity));
    };
    paint({ImGuiCol_Text}, 0xdfe4f0, 0x1d2028);
    paint({ImGuiCol_TextDisabled}, 0x8790a6, 0x666c7a);
    paint({ImGuiCol_PopupBg, ImGuiCol_WindowBg}, 0x1a1f2e, 0xffffff);
    paint({ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Separator, ImGuiCol_Border}, 0x242b3e, 0xdfe2e9);
    paint({ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_ScrollbarGrab}, 0x323b55,
          0xcdd3df);
    paint({ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_Header}, 0x3b5384, 0xaec6f2);
    paint({ImGuiCol_CheckMark, ImGuiCol_SliderGrabActive, ImGuiCol_PlotLines}, 0xffc56e, 0x1f66e0);
    paint({ImGuiCol_SliderGrab, ImGuiCol_PlotHistogram}, 0x5b86d6, 0x7ba3ec);
    paint({ImGuiCol_ScrollbarBg, ImGuiCol_TableHeaderBg}, 0, 0, 0);
    paint({ImGuiCol_ModalWindowDimBg}, 0, 0x1a1f2e, 77);
    return style;
}

/// The render pass has moved twice, in releases whose numbers are easier to get wrong than to ask.
template <class Info>
void start_back_end(Info& info, VkRenderPass pass) {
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

} // namespace

Gui::Gui(const Window& window, Device& device, vk::RenderPass pass)
    : device_(device), pass_(pass), scale_(window.interface_scale()), ratio_(window.pixel_ratio()) {
    constexpr std::uint32_t textures = 16;
    using enum vk::DescriptorType;
    const std::array<vk::DescriptorPoolSize, 3> sizes{
        {{eCombinedImageSampler, textures}, {eSampledImage, textures}, {eSampler, textures}}};
    descriptors_ = device->createDescriptorPool({.flags = vk::DescriptorPoolCreateFlagBits::eFreeDescriptorSet,
                                                 .maxSets = textures,
                                                 .poolSizeCount = sizes.size(),
                                                 .pPoolSizes = sizes.data()});
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().ConfigDragClickToInputText = true;
    ImGui_ImplGlfw_InitForVulkan(window.handle(), true);
    start_drawing();
    load_font();
}

void Gui::start_drawing() {
    ImGui_ImplVulkan_InitInfo info{};
    info.Instance = *device_.instance();
    info.PhysicalDevice = *device_.physical();
    info.Device = *device_.handle();
    info.QueueFamily = device_.family();
    info.Queue = device_.with_queue([](const vk::raii::Queue& queue) { return *queue; });
    info.PipelineCache = *device_.pipeline_cache();
    info.DescriptorPool = *descriptors_;
    info.MinImageCount = info.ImageCount = Swapchain::frames_in_flight + 1;
    start_back_end(info, pass_);
}

void Gui::load_font() {
    ImGuiIO& io = ImGui::GetIO();
    font_.fill(*io.Fonts, std::round(font_size * static_cast<float>(follows_density ? scale_ : scale_ * ratio_)));
#if IMGUI_VERSION_NUM < 19200
    io.FontGlobalScale = static_cast<float>(1 / ratio_);
#endif
#if IMGUI_VERSION_NUM < 19000 // later back ends upload the font themselves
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

void Gui::prepare_for(std::string text) {
    const ImVector<char>& typed = ImGui::GetCurrentContext()->InputTextState.TextA;
    text.append(typed.begin(), std::find(typed.begin(), typed.end(), '\0'));
    if (!font_.learn(text)) return;
#if IMGUI_VERSION_NUM < 19200
    // Old back ends cannot replace their font's texture. The context stays, and with it what is being typed.
    device_.wait();
    ImGui_ImplVulkan_Shutdown();
    descriptors_.reset();
    start_drawing();
#endif
    load_font();
}

void Gui::begin(bool paper) {
    if (std::exchange(paper_, paper) != paper)
        ImGui::GetStyle() = style_for(paper, static_cast<float>(scale_), !device_.is_cpu());
    ImGui_ImplVulkan_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    ImGui::NewFrame();
}

bool Gui::has_input_waiting() {
#if IMGUI_VERSION_NUM >= 18700
    return ImGui::GetCurrentContext() != nullptr && !ImGui::GetCurrentContext()->InputEventsQueue.empty();
#else
    return false;
#endif
}

void Gui::draw(const Commands& commands) {
    ImGui::Render();
    ImGui_ImplVulkan_RenderDrawData(ImGui::GetDrawData(), commands.handle());
}

} // namespace epi
