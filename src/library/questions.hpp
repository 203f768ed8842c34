#pragma once

#include "library/session.hpp"

namespace gsolve::library {

/// As Model::ask.
Outcome answer_question(Session& session, Question question, const Options& options,
                        const Callbacks& callbacks);

/// As Model::settle.
Outcome settle_question(Session& session, const Findings& findings, const Options& options);

Solution described(flatten::Instance& instance, const flatten::TermValues& values,
                   const Options& options);

flatten::TermValues values_in(const query::Backbone& forced);

std::vector<PlannedSubsolver> plan_question(Session& session, Question question,
                                            const Strategy& strategy);

}  // namespace gsolve::library
