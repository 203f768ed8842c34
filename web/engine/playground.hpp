#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "gsolve/gsolve.hpp"

/// The engine behind the page. `src/protocol.ts` describes its requests and its events.
namespace gsolve::web {

using Request = std::map<std::string, std::string>;

class Playground {
 public:
  /// `post` gets each event, as JSON.
  explicit Playground(std::function<void(const std::string&)> post) : post_(std::move(post)) {}

  /// A fault becomes an event.
  void serve(Request request);

 private:
  void dispatch(const std::string& action);
  Input model_input() { return model_text(request_["model"], request_["modelName"]); }
  Input data_input() { return data_text(request_["data"], request_["dataName"]); }
  std::vector<std::string> texts();
  Model& new_model();
  Model& load();
  void describe(bool has_values);
  Model& loaded() { return model_ && loaded_ == texts() ? *model_ : load(); }
  Callbacks watching(Model& model);
  void ask(Question question);
  void next();
  void generate();
  void read_link();
  void read_table();
  void print(std::string_view text);

  std::function<void(const std::string&)> post_;
  Request request_;
  CancelFlag cancel_;
  std::optional<Model> model_;
  /// What the model was made from, and how many of its solutions the page has been given.
  std::vector<std::string> loaded_;
  uint64_t given_ = 0;
  size_t printed_ = 0;
};

}  // namespace gsolve::web
