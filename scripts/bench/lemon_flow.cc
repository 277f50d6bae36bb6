// Times LEMON's network simplex on the plain unit-cost flow of a MovingAI instance:
//
//   lemon_flow MAP SCEN ROBOTS TRIES
//
// Prints `[seconds, cost]` for the fastest try. Reading and building the graph are not timed.

#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <ctime>
#include <fstream>
#include <iostream>
#include <map>
#include <string>

using Graph = lemon::SmartDigraph;
using Nodes = std::map<std::pair<int, int>, Graph::Node>;

// The open nodes by row and column, with an arc each way between neighbours.
Nodes read_map(std::ifstream file, Graph& graph) {
    Nodes nodes;
    std::string line;
    for (int y = -4; std::getline(file, line); y++) {
        for (int x = 0; y >= 0 && x < int(line.size()); x++) {
            if (std::string(".GS").find(line[x]) != std::string::npos) {
                nodes[{y, x}] = graph.addNode();
            }
        }
    }
    for (auto [at, node] : nodes) {
        auto [y, x] = at;
        for (auto next : {std::pair{y, x + 1}, {y + 1, x}, {y, x - 1}, {y - 1, x}}) {
            if (nodes.count(next)) graph.addArc(node, nodes.at(next));
        }
    }
    return nodes;
}

void read_scenario(std::ifstream file, int robots, const Nodes& nodes, Graph::NodeMap<int>& supply) {
    std::string skipped;
    std::getline(file, skipped);
    for (int start_x, start_y, goal_x, goal_y; robots > 0; robots--) {
        file >> skipped >> skipped >> skipped >> skipped;
        file >> start_x >> start_y >> goal_x >> goal_y >> skipped;
        supply[nodes.at({start_y, start_x})]++;
        supply[nodes.at({goal_y, goal_x})]--;
    }
}

int main(int count, char** words) {
    if (count != 5) return 2;
    Graph graph;
    Nodes nodes = read_map(std::ifstream(words[1]), graph);
    Graph::NodeMap<int> supply(graph, 0);
    read_scenario(std::ifstream(words[2]), std::stoi(words[3]), nodes, supply);
    Graph::ArcMap<int> length(graph, 1);

    double fastest = 1e9;
    int cost = 0;
    for (int tries = std::stoi(words[4]); tries > 0; tries--) {
        lemon::NetworkSimplex<Graph> simplex(graph);
        simplex.costMap(length).supplyMap(supply);
        auto start = std::clock();
        if (simplex.run() != simplex.OPTIMAL) return 1;
        double taken = double(std::clock() - start) / CLOCKS_PER_SEC;
        fastest = std::min(fastest, taken);
        cost = simplex.totalCost();
    }
    std::cout << "[" << fastest << ", " << cost << "]\n";
}
