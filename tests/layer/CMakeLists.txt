add_library(epicycles_faults MODULE faults.cpp memory_faults.cpp queue_faults.cpp)
target_link_libraries(epicycles_faults PRIVATE epicycles_options Vulkan::Headers)
file(GENERATE OUTPUT faults.json INPUT faults.json.in)
# Its counts must outlast an instance, after which the loader would unload it.
target_link_options(epicycles_faults PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:-z,nodelete>)
