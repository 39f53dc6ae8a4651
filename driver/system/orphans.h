#pragma once

namespace c488 {

/// Ends the processes that a command leaves behind outside its own group, as `timeout` and `setsid` do. POSIX has no
/// way to find them, so this works on Linux only. The process must have no other children when this object goes.
class OrphanReaper {
 public:
  OrphanReaper();
  OrphanReaper(const OrphanReaper&) = delete;
  OrphanReaper& operator=(const OrphanReaper&) = delete;
  ~OrphanReaper();
};

}  // namespace c488
