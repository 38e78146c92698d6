cmake_minimum_required(VERSION 3.25)
project(example LANGUAGES CXX)

if(EPICYCLES_URL)
    include(FetchContent)
    FetchContent_Declare(epicycles GIT_REPOSITORY ${EPICYCLES_URL} GIT_TAG ${EPICYCLES_COMMIT})
    FetchContent_MakeAvailable(epicycles)
else()
    find_package(epicycles 1.0 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE epicycles::epicycles)

add_executable(guide guide.cpp)
target_link_libraries(guide PRIVATE epicycles::epicycles)
