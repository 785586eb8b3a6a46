// Times CGAL's straight skeleton, with its usual floating-point kernel, for comparison with internal/geom/skeleton.
//
// Each footprint on standard input is its number of rings, then for each ring its number of corners and their x and y.
// The answer is a line for each: the CPU seconds of one skeleton, and the height of its ridge at 45 degrees, or -1.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_2.h>
#include <CGAL/create_straight_skeleton_2.h>

#include <algorithm>
#include <ctime>
#include <iostream>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Ring = CGAL::Polygon_2<Kernel>;

static double ridge(const std::vector<Ring>& rings) {
	auto skeleton = CGAL::create_interior_straight_skeleton_2(
		rings[0].vertices_begin(), rings[0].vertices_end(), rings.begin() + 1, rings.end(), Kernel());
	double height = -1;
	if (skeleton) {
		for (auto v = skeleton->vertices_begin(); v != skeleton->vertices_end(); ++v) height = std::max(height, v->time());
	}
	return height;
}

int main() {
	std::cout.precision(12);
	for (int count; std::cin >> count;) {
		std::vector<Ring> rings(count);
		for (Ring& ring : rings) {
			std::cin >> count;
			for (double x, y; count-- > 0 && std::cin >> x >> y;) ring.push_back({x, y});
		}
		double height, seconds;
		int repeats = 0;
		std::clock_t start = std::clock();
		do {
			height = ridge(rings);
			repeats++;
			seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
		} while (seconds < 0.003);
		std::cout << seconds / repeats << ' ' << height << '\n';
	}
}
