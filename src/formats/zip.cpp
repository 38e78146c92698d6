#include "formats/zip.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/byte_reader.hpp"

#include <minizip/unzip.h>

#include <array>
#include <memory>

namespace epi {

std::optional<std::string> unzip(std::string_view archive, std::string_view ending) {
    ByteReader reader{archive};
    zlib_filefunc64_def access{};
    access.opaque = &reader;
    access.zopen64_file = [](voidpf self, const void*, int) { return self; };
    access.zread_file = [](voidpf self, voidpf, void* to, uLong count) -> uLong {
        return static_cast<uLong>(ByteReader::of(self).read(to, count));
    };
    access.ztell64_file = [](voidpf self, voidpf) -> ZPOS64_T { return ByteReader::of(self).position; };
    access.zseek64_file = [](voidpf self, voidpf, ZPOS64_T offset, int origin) {
        static_assert(ZLIB_FILEFUNC_SEEK_CUR == SEEK_CUR && ZLIB_FILEFUNC_SEEK_END == SEEK_END);
        ByteReader::of(self).seek(offset, origin);
        return 0L;
    };
    access.zclose_file = access.zerror_file = [](voidpf, voidpf) { return 0; };
    const std::unique_ptr<void, int (*)(unzFile)> zip(unzOpen2_64("", &access), unzClose);
    const auto require = [](bool sound) {
        if (!sound) throw Error("the zip archive is damaged, cut off or locked");
    };
    require(zip != nullptr);
    for (int status = unzGoToFirstFile(zip.get()); status == UNZ_OK; status = unzGoToNextFile(zip.get())) {
        std::array<char, 1024> name{};
        require(unzGetCurrentFileInfo64(zip.get(), nullptr, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) ==
                UNZ_OK);
        if (!lower(name.data()).ends_with(ending) || std::string_view(name.data()).starts_with("__MACOSX/")) continue;
        require(unzOpenCurrentFile(zip.get()) == UNZ_OK);
        std::string member;
        std::array<char, 65536> chunk{};
        while (const int count = unzReadCurrentFile(zip.get(), chunk.data(), chunk.size())) {
            require(count > 0);
            member.append(chunk.data(), static_cast<std::size_t>(count));
            if (member.size() > limits::svg_bytes)
                throw Error("it unpacks to more than the limit of {} MiB", limits::svg_bytes >> 20U);
        }
        require(unzCloseCurrentFile(zip.get()) == UNZ_OK);
        return member;
    }
    return std::nullopt;
}

} // namespace epi
