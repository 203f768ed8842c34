#include "support/error.hpp"

#include <new>
#include <stdexcept>
#include <system_error>
#include <utility>

namespace gsolve {
namespace {

std::string to_text(const Position& at) { return cat(at.file, ":", at.line, ":", at.column); }

}  // namespace

Error::Error(std::string message, Fault fault) : message_(std::move(message)), fault_(fault) {}

Error::Error(const Span& span, std::string message, Fault fault)
    : Error(std::move(message), fault) {
  at(span);
}

Error& Error::at(const Span& span) {
  if (span.source == nullptr) return *this;
  position_ = span.position();
  excerpt_ = span.excerpt();
  in_library_ = span.source->is_library;
  return *this;
}

Error& Error::note(const std::string& text) {
  notes_ += cat("note: ", text, "\n");
  return *this;
}

Error& Error::note(const Span& span, const std::string& text) {
  if (span.source == nullptr) return note(text);
  notes_ += cat(to_text(span.position()), ": note: ", text, "\n", span.excerpt());
  placed_notes_.push_back({span.position(), text, true});
  return *this;
}

Error& Error::suggest(std::string_view name, const std::vector<std::string>& candidates) {
  const std::string meant = closest_name(name, candidates);
  return meant.empty() ? *this : note(cat("did you mean ", code(meant), "?"));
}

Error& Error::also(const Error& other) {
  notes_ += other.render();
  for (Remark& remark : other.remarks()) placed_notes_.push_back(std::move(remark));
  return *this;
}

Error& Error::lacking(std::string parameter, bool is_array) {
  missing_parameter_ = std::move(parameter);
  lacks_array_ = is_array;
  return *this;
}

Error& Error::past_limit() {
  is_past_limit_ = true;
  return *this;
}

std::string Error::render(std::string_view severity) const {
  return cat(position_ ? to_text(*position_) : "gsolve", ": ", severity, ": ",
             fault_ == Fault::Internal ? "internal error: " : "", message_, "\n", excerpt_, notes_);
}

std::vector<Remark> Error::remarks() const {
  std::vector<Remark> all = placed_notes_;
  if (position_) all.insert(all.begin(), {*position_, message_});
  return all;
}

OutOfMemory::OutOfMemory(const Span& where, std::string_view doing)
    : diagnostic(where, cat("out of memory while ", doing), Fault::Resource) {
  diagnostic.note(std::string(kMemoryAdvice));
}

Error current_error() {
  try {
    throw;
  } catch (const Error& error) {
    return error;
  } catch (const OutOfMemory& failure) {
    return failure.diagnostic;
  } catch (const std::bad_alloc&) {
    return Error("out of memory", Fault::Resource);
  } catch (const std::length_error&) {
    return Error("out of memory", Fault::Resource);
  } catch (const std::system_error& error) {
    return Error(error.what(), Fault::Resource);
  } catch (const std::exception& error) {
    return Error(error.what(), Fault::Internal);
  }
}

}  // namespace gsolve
