// Messages for the user about things that did not stop the work.
#pragma once

#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace epi {

/// Collects warnings until a front end shows them. Any thread may add and take.
class Warnings {
public:
    /// `message` is one line, written for the user.
    void add(std::string_view message) {
        const std::scoped_lock lock(mutex_);
        messages_.push_back(prefix_ + std::string(message));
    }

    /// Returns the warnings that were added since the last call, oldest first.
    std::vector<std::string> take() {
        const std::scoped_lock lock(mutex_);
        return std::exchange(messages_, {});
    }

    /// While one of these exists, each new warning begins with the name of its subject, such as a file.
    class About {
    public:
        About(Warnings& warnings, const std::string& subject)
            : warnings_(warnings), earlier_prefix_(warnings.replace_prefix(subject + ": ")) {}
        ~About() { warnings_.replace_prefix(std::move(earlier_prefix_)); }
        About(const About&) = delete;
        About& operator=(const About&) = delete;

    private:
        Warnings& warnings_;
        std::string earlier_prefix_;
    };

private:
    std::string replace_prefix(std::string prefix) {
        const std::scoped_lock lock(mutex_);
        return std::exchange(prefix_, std::move(prefix));
    }

    std::mutex mutex_;
    std::string prefix_;
    std::vector<std::string> messages_;
};

} // namespace epi
