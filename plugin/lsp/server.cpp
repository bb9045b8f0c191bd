// The calling thread reads messages into an inbox. A second thread takes all that have arrived, applies
// them, and only then validates, so a burst of keystrokes costs one validation. The solver has threads of
// its own, which wake the second one when they finish.

#include "plugin/lsp/server.hpp"

#include <condition_variable>
#include <future>
#include <mutex>
#include <utility>

#include "plugin/lsp/session.hpp"

namespace xmlspec::lsp {
namespace {

/// Not every editor can watch files for us, so an idle server looks at the rules on disk this often.
constexpr auto kPollInterval = std::chrono::seconds(1);

class Inbox {
 public:
  struct Batch {
    std::vector<Message> messages;
    bool last = false;
  };

  void add(Message message) {
    signal([&] { batch_.messages.push_back(std::move(message)); });
  }
  void close() {
    signal([&] { batch_.last = true; });
  }
  void wake() {
    signal([] {});
  }

  bool has_messages() {
    const std::scoped_lock lock(mutex_);
    return !batch_.messages.empty();
  }

  Batch take() {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, kPollInterval, [this] { return signalled_; });
    signalled_ = false;
    return std::exchange(batch_, {});
  }

 private:
  void signal(const std::function<void()>& change) {
    const std::scoped_lock lock(mutex_);
    change();
    signalled_ = true;
    changed_.notify_one();
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  bool signalled_ = false;
  Batch batch_;
};

bool work_through(Inbox& inbox, std::FILE* output, const ServerOptions& options) {
  Session session(
      options, [output](const std::string& body) { write_frame(output, body); }, [&inbox] { inbox.wake(); });
  for (bool last = false; !last;) {
    const Inbox::Batch batch = inbox.take();
    last = batch.last;
    session.handle(batch.messages);
    session.refresh([&inbox] { return inbox.has_messages(); });
  }
  return session.is_shut_down();
}

void read_messages(std::FILE* input, Inbox& inbox) {
  FrameReader reader(input);
  while (const std::optional<Frame> frame = reader.next()) {
    Message message = parse_frame(*frame);
    if (message.method == "exit") return;
    inbox.add(std::move(message));
  }
}

}  // namespace

bool serve(std::FILE* input, std::FILE* output, const ServerOptions& options) {
  Inbox inbox;
  std::future<bool> worker = std::async(std::launch::async, work_through, std::ref(inbox), output, options);
  try {
    read_messages(input, inbox);
  } catch (...) {
    inbox.close();
    throw;
  }
  inbox.close();
  return worker.get();
}

}  // namespace xmlspec::lsp
