#pragma once

namespace gsolve {
struct Picture;
}
