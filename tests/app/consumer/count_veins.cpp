#include <midrib/files.hpp>
#include <midrib/solve.hpp>

#include <cstdio>

int main(int argc, char** argv) {
    if (argc != 2)
        return 2;
    const midrib::Problem problem = midrib::readLeaf(argv[1]).problem;
    const midrib::Result result = midrib::solve(problem);
    std::printf("%zu of %d\n", result.vein.size(), problem.leaf.size());
    return midrib::verify(problem, result.vein).valid() ? 0 : 1;
}
