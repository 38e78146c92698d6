#include "formats/zip.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "formats/byte_reader.hpp"

#include <minizip/unzip.h>

#include <array>
#include <memory>

namespace epi {
namespace {

void require_intact_zip(bool succeeded) {
    if (!succeeded) throw Error("the zip archive is damaged, cut off or locked");
}

/// Returns the callbacks through which minizip reads from `reader` in place of a file.
zlib_filefunc64_def zip_callbacks(ByteReader& reader) {
    zlib_filefunc64_def callbacks{};
    callbacks.opaque = &reader;
    callbacks.zopen64_file = [](voidpf handle, const void*, int) { return handle; };
    callbacks.zread_file = [](voidpf handle, voidpf, void* destination, uLong count) -> uLong {
        return static_cast<uLong>(ByteReader::from_handle(handle).read(destination, count));
    };
    callbacks.ztell64_file = [](voidpf handle, voidpf) -> ZPOS64_T { return ByteReader::from_handle(handle).position; };
    callbacks.zseek64_file = [](voidpf handle, voidpf, ZPOS64_T offset, int origin) {
        static_assert(ZLIB_FILEFUNC_SEEK_CUR == SEEK_CUR && ZLIB_FILEFUNC_SEEK_END == SEEK_END);
        ByteReader::from_handle(handle).seek(offset, origin);
        return 0L;
    };
    callbacks.zclose_file = [](voidpf, voidpf) { return 0; };
    callbacks.zerror_file = [](voidpf, voidpf) { return 0; };
    return callbacks;
}

std::string current_member_name(unzFile zip) {
    std::array<char, 1024> name{};
    const int status = unzGetCurrentFileInfo64(zip, nullptr, name.data(), name.size() - 1, nullptr, 0, nullptr, 0);
    require_intact_zip(status == UNZ_OK);
    return name.data();
}

std::string unpack_current_member(unzFile zip) {
    require_intact_zip(unzOpenCurrentFile(zip) == UNZ_OK);
    std::string member;
    std::array<char, 65536> chunk{};
    while (const int count = unzReadCurrentFile(zip, chunk.data(), chunk.size())) {
        require_intact_zip(count > 0);
        member.append(chunk.data(), static_cast<std::size_t>(count));
        if (member.size() > limits::document_bytes)
            throw Error("it unpacks to more than the limit of {} MiB", limits::document_bytes >> 20U);
    }
    // Closing the member verifies its checksum.
    require_intact_zip(unzCloseCurrentFile(zip) == UNZ_OK);
    return member;
}

using OpenZip = std::unique_ptr<void, int (*)(unzFile)>;

/// `reader` must outlive the result.
OpenZip open_zip(ByteReader& reader) {
    zlib_filefunc64_def callbacks = zip_callbacks(reader);
    OpenZip zip(unzOpen2_64("", &callbacks), unzClose);
    require_intact_zip(zip != nullptr);
    return zip;
}

} // namespace

std::vector<std::string> zip_member_names(std::string_view archive) {
    ByteReader reader{archive};
    const OpenZip zip = open_zip(reader);
    std::vector<std::string> names;
    for (int status = unzGoToFirstFile(zip.get()); status == UNZ_OK; status = unzGoToNextFile(zip.get()))
        names.push_back(current_member_name(zip.get()));
    return names;
}

std::string unzip(std::string_view archive, const std::string& name) {
    constexpr int case_sensitive = 1;
    ByteReader reader{archive};
    const OpenZip zip = open_zip(reader);
    require_intact_zip(unzLocateFile(zip.get(), name.c_str(), case_sensitive) == UNZ_OK);
    return unpack_current_member(zip.get());
}

} // namespace epi
