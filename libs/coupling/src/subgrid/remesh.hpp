#pragma once

#include "subgrid/box_tree.hpp"
#include "subgrid/front.hpp"
#include "zflow/interface/sheet.hpp"

namespace zflow::coupling {

/// Keeps a front evenly sampled, smooth and free of crossings. The total circulation is kept.
class Remesher {
 public:
  void tidy(Front& front, const interface::Refinement& refinement);

 private:
  /// Cuts the corners of bends too tight for the nodes to follow, which makes thin filaments
  /// recede.
  void round_corners(Front& front);
  void redistribute(Front& front, int segments);
  void untangle(Front& front);
  bool uncross(Front& front, int leaf);

  Front spare_;
  /// The length and the circulation from node 0 to each node, from node −1 on.
  std::vector<double> arc_, potential_;
  BoxTree tree_;
  std::vector<BoxTree::Run> runs_;
};

}  // namespace zflow::coupling
