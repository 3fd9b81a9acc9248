// The TASEP on a ring in continuous time, one event at a time: C++ and std::mt19937. The speed baseline.
//   g++ -O3 -march=native -o continuous continuous.cpp
//   continuous METHOD RATES DENSITY RELAX TIME   prints the flow, and the cells times units of time a second
// RATES is a file with a number for each cell. METHOD is sequential or rejection-free.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <iterator>
#include <random>
#include <vector>
std::mt19937 rng; std::vector<double> rate; std::vector<char> full; int L; bool even;
int below(int n) { return uint64_t(rng()) * n >> 32; }
double uniform() { return (rng() + 0.5) / 4294967296.0; }
int next(int x) { return x + 1 == L ? 0 : x + 1; }

// A car is picked at random. Where rates differ, it tries with its cell's share of the highest.
struct Sequential {
  std::vector<int> car; std::vector<uint32_t> chance; double top = *std::max_element(rate.begin(), rate.end());
  Sequential() {
    for (int x = 0; x < L; x++) { chance.push_back(rate[x] / top * 4294967295.0); if (full[x]) car.push_back(x); }
  }
  long run(double time) {
    long hops = 0; int n = car.size();
    for (long tries = std::poisson_distribution<long>(n * top * time)(rng); tries > 0; tries--) {
      int i = below(n), to = next(car[i]);
      bool hop = (to != car[i + 1 == n ? 0 : i + 1]) & (even || rng() <= chance[car[i]]);
      car[i] += hop * (to - car[i]); hops += hop;
    }
    return hops;
  }
};

// Only cars with room are listed, in a class for each power of two of the rate. Time moves by the mean wait.
struct RejectionFree {
  struct Class { double top; std::vector<int> cells; };
  std::vector<Class> classes; std::vector<int> class_of, place; double bound = 0;
  RejectionFree() : place(L) {
    double top = *std::max_element(rate.begin(), rate.end());
    for (double r : rate) class_of.push_back(std::ilogb(top / r));
    for (int k = 0; k <= *std::max_element(class_of.begin(), class_of.end()); k++) classes.push_back({std::ldexp(top, -k), {}});
    for (int x = 0; x < L; x++) if (full[x] && !full[next(x)]) add(x);
  }
  void add(int x) { Class& c = classes[class_of[x]]; place[x] = c.cells.size(); c.cells.push_back(x); bound += c.top; }
  long run(double time) {
    long hops = 0;
    while ((time -= 1 / bound) > 0) {
      Class* c = classes.data();
      if (!even) for (double u = uniform() * bound; c != &classes.back() && (u -= c->top * c->cells.size()) > 0;) c++;
      if (c->cells.empty()) continue;
      int x = c->cells[below(c->cells.size())], to = next(x), behind = x == 0 ? L - 1 : x - 1;
      if (!even && uniform() * c->top > rate[x]) continue;
      place[c->cells[place[x]] = c->cells.back()] = place[x]; c->cells.pop_back(); bound -= c->top;
      full[x] = 0; full[to] = 1; hops++;
      if (!full[next(to)]) add(to);
      if (full[behind]) add(behind);
    }
    return hops;
  }
};

template <class Method> void report(double relax, double time) {
  Method method; method.run(relax);
  auto t0 = std::chrono::steady_clock::now(); long hops = method.run(time);
  double sec = std::chrono::duration<double>(std::chrono::steady_clock::now() - t0).count();
  printf("flow %.7f cell_times_per_second %.4g\n", hops / time / L, L * time / sec);
}

int main(int argc, char** a) {
  if (argc < 6) return fputs("continuous METHOD RATES DENSITY RELAX TIME\n", stderr), 2;
  std::ifstream file(a[2]); rate.assign(std::istream_iterator<double>(file), {}); L = rate.size();
  even = std::count(rate.begin(), rate.end(), rate[0]) == L;
  full.assign(L, 0); std::fill_n(full.begin(), lround(atof(a[3]) * L), 1); std::shuffle(full.begin(), full.end(), rng);
  (strcmp(a[1], "sequential") ? report<RejectionFree> : report<Sequential>)(atof(a[4]), atof(a[5]));
}
