// The back end for x86-64: processor.h's instructions, encoded by the Xbyak assembler. Elsewhere `openProcessor` only
// throws. tier.h defines unit, cell and budget.

#include <stdexcept>

#include "machine/native/processor.h"

#if defined(__x86_64__) && !defined(C488_NO_NATIVE) && __has_include(<xbyak/xbyak.h>)

#include <sys/mman.h>
#include <unistd.h>

#define XBYAK_NO_OP_NAMES
#include <xbyak/xbyak.h>

#include <array>
#include <bit>
#include <deque>
#include <functional>

// rbp points at the memory's cells, rbx is `Frame`, and r15 is the budget. rax and rdx are for single operations.
// rsp points into a stack of native code's own, since nothing says how much is left of the C++ one.

namespace c488::native {
namespace {

using namespace Xbyak::util;
using Xbyak::Reg64;

/// For return addresses. Deeper recursion goes on from the engine, with the stack empty again.
constexpr std::size_t callStackBytes = std::size_t{512} << 10U;
/// Beneath those, for the calls that are not checked, and for a signal's handler.
constexpr std::size_t spareStackBytes = callsThatAlwaysFit * sizeof(void*) + (std::size_t{256} << 10U);
/// The cells that hold the lowest rsp at which a call may be made, and the C++ stack's rsp.
constexpr Sum stackLimitCell{.constant = processorsOwnCells};
constexpr Sum hostStackCell{.constant = processorsOwnCells + 2};
constexpr auto near = Xbyak::CodeGenerator::T_NEAR;

bool fits32(std::int64_t number) { return number == static_cast<std::int32_t>(number); }
std::uint32_t immediate(std::int64_t number) { return static_cast<std::uint32_t>(number); }

Reg64 real(Register name) {
  constexpr std::array numbers{Reg64::RCX, Reg64::RSI, Reg64::RDI, Reg64::R8,  Reg64::R9,  Reg64::R10,
                               Reg64::R11, Reg64::R12, Reg64::R13, Reg64::R14, Reg64::RBX, Reg64::RAX};
  return Reg64(numbers.at(static_cast<std::size_t>(name)));
}

/// Memory straight from the system, writable at first. A page costs nothing until it is touched.
class Pages {
 public:
  explicit Pages(std::size_t bytes)
      : start_(::mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)),
        bytes_(bytes) {
    if (start_ == MAP_FAILED) throw std::runtime_error("the system refuses memory for native code");
  }
  Pages(const Pages&) = delete;
  Pages& operator=(const Pages&) = delete;
  ~Pages() { ::munmap(start_, bytes_); }

  std::uint8_t* at(std::size_t offset) const { return static_cast<std::uint8_t*>(start_) + offset; }

  void makeExecutable(std::size_t start, std::size_t end) const {
    if (::mprotect(at(start), end - start, PROT_READ | PROT_EXEC) != 0)
      throw std::runtime_error("the system refuses executable memory");
  }

 private:
  void* start_;
  std::size_t bytes_;
};

class X86 final : public RealProcessor {
 public:
  X86(Cell* cells, Host& host, RequestId poll, std::size_t codeBytes)
      : pages_(codeBytes), code_(codeBytes, pages_.at(0)), cells_(cells), host_(host), poll_(poll) {
    // Under a limit on memory, native code must not take what the fast engine will need. So this much more is
    // mapped, which throws if it cannot be, and then given back.
    const Pages leftOver(std::size_t{32} << 20U);
    enter_ = code_.getCurr();
    writeEntrance();
    writeHostCall();
    seal();
  }

  void beginUnit(const void** self) override {
    rarely_.clear();
    labels_.clear();
    lastSum_ = {};
    // Earlier units may be running, so their pages are left alone. Keeping the offset spreads units over the caches.
    code_.setSize(sealed_ + pageBytes_);
    open_ = code_.getSize() / pageBytes_ * pageBytes_;
    code_.align(32);
    *self = code_.getCurr();
  }

  void endUnit() override {
    for (; !rarely_.empty(); rarely_.pop_front()) rarely_.front()();
    seal();
  }

  // The sanitizer would look for a type's signature before the code.
  __attribute__((no_sanitize("undefined"))) Departure run(const void* code, std::int64_t frame,
                                                          std::int64_t budget) override {
    std::bit_cast<void (*)(const void*, std::int64_t, std::int64_t)>(enter_)(code, frame, budget);
    return departure_;
  }

  void sum(Register to, Sum value) override {
    const std::size_t start = code_.getSize();
    sumInto(real(to), value);
    lastSum_ = {to, value, start, code_.getSize()};
  }

  /// A sum that has only just been written is written again, straight into `to`.
  void handOver(Register to, Register from) override {
    if (lastSum_.to != from || lastSum_.end != code_.getSize()) return move(real(to), real(from));
    code_.setSize(lastSum_.start);
    sum(to, lastSum_.value);
  }

  void subtract(Register to, Register left, Register right) override {
    const Reg64 result = to == right ? rax : real(to);
    move(result, real(left));
    code_.sub(result, real(right));
    move(real(to), result);
  }

  void multiply(Register to, Register left, Register right) override {
    code_.imul(real(to), commuted(to, left, right));
  }
  void bitwiseOr(Register to, Register left, Register right) override {
    code_.or_(real(to), commuted(to, left, right));
  }

  void multiply(Register to, Register left, std::int64_t factor) override {
    if (factor == 2 || factor == 3 || factor == 5 || factor == 9)
      return code_.lea(real(to), ptr[real(left) + real(left) * static_cast<int>(factor - 1)]);
    if (factor == 4 || factor == 8) return code_.lea(real(to), ptr[real(left) * static_cast<int>(factor)]);
    if (fits32(factor)) return code_.imul(real(to), real(left), static_cast<int>(factor));
    code_.mov(rax, factor);
    move(real(to), real(left));
    code_.imul(real(to), rax);
  }

  void shiftRight(Register to, Register value, int bits) override {
    move(real(to), real(value));
    code_.sar(real(to), bits);
  }

  void divide(Register to, Register left, Register right, Wanted wanted) override {
    code_.mov(eax, real(left).cvt32());
    code_.cdq();
    code_.idiv(real(right).cvt32());
    code_.movsxd(real(to), wanted == Wanted::Quotient ? eax : edx);
  }

  void setIf(Register to, Comparison comparison) override {
    using Generator = Xbyak::CodeGenerator;
    code_.xor_(edx, edx);
    compare(comparison);
    (code_.*convertToMove(comparison.relation, std::array{&Generator::setl, &Generator::setge, &Generator::setg,
                                                          &Generator::setle, &Generator::sete, &Generator::setne}))(dl);
    code_.mov(real(to).cvt32(), edx);
  }

  void moveIf(Register to, Register value, Comparison comparison, std::int64_t steps) override {
    using Generator = Xbyak::CodeGenerator;
    const auto move =
        convertToMove(comparison.relation, std::array{&Generator::cmovl, &Generator::cmovge, &Generator::cmovg,
                                                      &Generator::cmovle, &Generator::cmove, &Generator::cmovne});
    compare(comparison);
    (code_.*move)(real(to), real(value));
    if (steps == 0) return;
    code_.lea(rax, ptr[r15 - steps]);
    (code_.*move)(r15, rax);
  }

  void load(Register to, Sum address) override { code_.mov(real(to).cvt32(), dword[cellAt(address)]); }

  void store(Store store) override {
    auto& [address, cell] = store;
    if (cell.first == Register::None) return code_.mov(dword[cellAt(address)], immediate(cell.constant));
    // Only 32 bits are kept, so the constant may wrap.
    cell.constant = static_cast<std::int32_t>(cell.constant);
    const bool isReady = cell.second == Register::None && cell.constant == 0;
    if (!isReady) sumInto(rax, cell);
    code_.mov(dword[cellAt(address)], isReady ? real(cell.first).cvt32() : eax);
  }

  /// `count` is at least 4.
  void fill(Sum address, Cell cell, Word count) override {
    constexpr Word cellsAtOnce = 4;
    code_.mov(eax, cell);
    code_.movd(xmm0, eax);
    code_.pshufd(xmm0, xmm0, 0);
    code_.lea(rdx, ptr[cellAt(address)]);
    for (Word done = 0; done < count; done += cellsAtOnce)
      code_.movdqu(ptr[rdx + std::min(done, count - cellsAtOnce) * sizeof(Cell)], xmm0);
  }

  Label label() override {
    labels_.emplace_back();
    return static_cast<Label>(labels_.size() - 1);
  }

  void place(Label label, Alignment alignment) override {
    if (alignment == Alignment::LoopHead) code_.align(32);
    code_.L(at(label));
    lastSum_ = {};
  }

  void jump(Label to) override { code_.jmp(at(to), reach(to)); }

  void jumpIf(Comparison comparison, Label to) override {
    compare(comparison);
    switch (comparison.relation) {
      case Relation::Less: return code_.jl(at(to), reach(to));
      case Relation::NotLess: return code_.jge(at(to), reach(to));
      case Relation::Greater: return code_.jg(at(to), reach(to));
      case Relation::NotGreater: return code_.jle(at(to), reach(to));
      case Relation::Equal: return code_.je(at(to), reach(to));
      case Relation::NotEqual: return code_.jne(at(to), reach(to));
    }
  }

  void jumpIfOutside(Register value, std::int64_t low, std::int64_t high, Label to) override {
    if (low == high) return jumpIf({Relation::NotEqual, value, Register::None, low}, to);
    if (low > high || !fits32(high - low)) {
      jumpIf({Relation::Less, value, Register::None, low}, to);
      return jumpIf({Relation::Greater, value, Register::None, high}, to);
    }
    if (low != 0) sumInto(rax, {value, Register::None, -low});
    code_.cmp(low != 0 ? rax : real(value), immediate(high - low));
    code_.ja(at(to), near);
  }

  void pay(std::int64_t steps) override {
    if (steps != 0) code_.sub(r15, immediate(steps));
  }

  void payAndPoll(std::int64_t steps, Label then, Label ifRefused) override {
    const bool goesOnHere = then == Label::None;
    const Label resume = goesOnHere ? label() : then;
    const auto renew = [=, this] {
      code_.mov(rdx, r15);
      callHost(poll_, ifRefused);
      code_.mov(r15, rax);
      jump(resume);
    };
    steps == 0 ? code_.test(r15, r15) : code_.sub(r15, immediate(steps));
    if (!goesOnHere) {
      code_.jns(at(resume), reach(resume));
      return jump(rarely(renew));
    }
    code_.js(at(rarely(renew)), near);
    place(resume, Alignment::Any);
  }

  void ask(RequestId request, Sum argument, Label ifRefused) override {
    sumInto(rdx, argument);
    callHost(request, ifRefused);
  }

  Label exit(ExitId exit, const std::vector<Store>& stores) override {
    return rarely([=, this] {
      for (const Store& each : stores) store(each);
      code_.mov(edx, static_cast<std::uint32_t>(exit));
      code_.jmp(leave_, near);
    });
  }

  void call(const void* const* code, Word frameShift, RequestId compile, Label ifRefused) override {
    if (*code == nullptr) {
      const Label again = label();
      place(again, Alignment::Any);
      code_.mov(rax, std::bit_cast<std::uintptr_t>(code));
      code_.mov(rax, ptr[rax]);
      code_.test(rax, rax);
      code_.jz(at(rarely([=, this] {
                 ask(compile, {Register::Frame, Register::None, frameShift}, ifRefused);
                 jump(again);
               })),
               near);
    }
    code_.add(rbx, immediate(frameShift));
    *code == nullptr ? code_.call(rax) : code_.call(*code);
    code_.sub(rbx, immediate(frameShift));
  }

  void returnTo(Sum address) override {
    sumInto(rax, address);
    code_.ret();
  }

  void checkCallDepth(Label ifTooDeep) override {
    code_.cmp(rsp, qword[cellAt(stackLimitCell)]);
    code_.jb(at(ifTooDeep), near);
  }

 private:
  template <typename ConditionalAssignment>
  static ConditionalAssignment convertToMove(Relation relation, const std::array<ConditionalAssignment, 6>& choices) {
    constexpr std::array order{Relation::Less,       Relation::NotLess, Relation::Greater,
                               Relation::NotGreater, Relation::Equal,   Relation::NotEqual};
    return choices.at(std::find(order.begin(), order.end(), relation) - order.begin());
  }

  void seal() {
    pages_.makeExecutable(open_, code_.getSize());
    sealed_ = code_.getSize();
  }

  Xbyak::Label& at(Label label) { return labels_[static_cast<std::size_t>(label)]; }
  Xbyak::CodeGenerator::LabelType reach(Label label) {
    return at(label).getAddress() != nullptr ? Xbyak::CodeGenerator::T_AUTO : near;
  }

  /// Code that goes after the unit, out of the way.
  Label rarely(std::function<void()> write) {
    const Label start = label();
    rarely_.emplace_back([start, write = std::move(write), this] {
      place(start, Alignment::Any);
      write();
    });
    return start;
  }

  void move(const Reg64& to, const Reg64& from) {
    if (to != from) code_.mov(to, from);
  }

  /// Gets one operand into `to`, and gives the other.
  Reg64 commuted(Register to, Register left, Register right) {
    if (to == right) return real(left);
    move(real(to), real(left));
    return real(right);
  }

  void sumInto(const Reg64& to, Sum value) {
    if (value.first == Register::None) std::swap(value.first, value.second);
    if (value.first == Register::None) return code_.mov(to, value.constant);
    if (!fits32(value.constant)) {
      sumInto(to, {value.first, value.second, 0});
      const Reg64 spare = to == rax ? rdx : rax;
      code_.push(spare);
      code_.mov(spare, value.constant);
      code_.add(to, spare);
      return code_.pop(spare);
    }
    if (value.second != Register::None)
      return code_.lea(to, ptr[real(value.first) + real(value.second) + value.constant]);
    if (value.constant == 0) return move(to, real(value.first));
    to == real(value.first) ? code_.add(to, immediate(value.constant))
                            : code_.lea(to, ptr[real(value.first) + value.constant]);
  }

  Xbyak::RegExp cellAt(Sum address) {
    if (address.first == Register::None) std::swap(address.first, address.second);
    const std::int64_t bytes = address.constant * std::int64_t{sizeof(Cell)};
    if (address.second != Register::None || !fits32(bytes)) {
      sumInto(rdx, {address.first, address.second, fits32(bytes) ? 0 : address.constant});
      return rbp + rdx * sizeof(Cell) + (fits32(bytes) ? bytes : 0);
    }
    return address.first == Register::None ? rbp + bytes : rbp + real(address.first) * sizeof(Cell) + bytes;
  }

  void compare(Comparison comparison) {
    const Reg64 left = real(comparison.left);
    if (comparison.right != Register::None) return code_.cmp(left, real(comparison.right));
    if (comparison.constant == 0) return code_.test(left, left);
    if (fits32(comparison.constant)) return code_.cmp(left, immediate(comparison.constant));
    code_.mov(rax, comparison.constant);
    code_.cmp(left, rax);
  }

  void callHost(RequestId request, Label ifRefused) {
    code_.mov(eax, static_cast<std::uint32_t>(request));
    code_.call(hostCall_);
    code_.test(rax, rax);
    code_.js(at(ifRefused), near);
  }

  /// `enter_` is a C++ function. `leave_` returns from it, with the exit's number in edx.
  void writeEntrance() {
    const std::array kept{rbx, rbp, r12, r13, r14, r15};
    for (const Reg64& each : kept) code_.push(each);
    code_.mov(rbp, std::bit_cast<std::uintptr_t>(cells_));
    code_.mov(rbx, rsi);
    code_.mov(r15, rdx);
    code_.mov(qword[cellAt(hostStackCell)], rsp);
    code_.mov(rax, std::bit_cast<std::uintptr_t>(stack_.at(spareStackBytes)));
    code_.mov(qword[cellAt(stackLimitCell)], rax);
    code_.lea(rsp, ptr[rax + callStackBytes]);
    code_.call(rdi);
    code_.mov(edx, static_cast<std::uint32_t>(ExitId::Returned));
    leave_ = code_.getCurr();
    code_.mov(rsp, qword[cellAt(hostStackCell)]);
    code_.movsxd(rdx, edx);
    code_.mov(rcx, std::bit_cast<std::uintptr_t>(&departure_));
    code_.mov(qword[rcx + offsetof(Departure, exit)], rdx);
    code_.mov(qword[rcx + offsetof(Departure, frame)], rbx);
    code_.mov(qword[rcx + offsetof(Departure, budget)], r15);
    code_.mov(qword[rcx + offsetof(Departure, returned)], rax);
    for (auto each = kept.rbegin(); each != kept.rend(); ++each) code_.pop(*each);
    code_.ret();
  }

  /// Takes the request in eax and its argument in rdx, and saves what a C++ function may change. That runs on the C++
  /// stack.
  void writeHostCall() {
    const std::array saved{rcx, rsi, rdi, r8, r9, r10, r11, rbx};
    hostCall_ = code_.getCurr();
    for (const Reg64& each : saved) code_.push(each);
    code_.mov(rbx, rsp);
    code_.mov(rsp, qword[cellAt(hostStackCell)]);
    code_.and_(rsp, immediate(-16));
    code_.mov(rdi, std::bit_cast<std::uintptr_t>(&host_));
    code_.mov(esi, eax);
    code_.mov(rax, std::bit_cast<std::uintptr_t>(+[](Host* host, RequestId request, std::int64_t argument) {
                return host->serve(request, argument);
              }));
    code_.call(rax);
    code_.mov(rsp, rbx);
    for (auto each = saved.rbegin(); each != saved.rend(); ++each) code_.pop(*each);
    code_.ret();
  }

  const std::size_t pageBytes_ = ::sysconf(_SC_PAGESIZE);
  Pages stack_{spareStackBytes + callStackBytes};
  Pages pages_;
  Xbyak::CodeGenerator code_;
  Cell* cells_;
  Host& host_;
  RequestId poll_;
  /// Offsets of the end of the last whole unit, and of the first page of the one being written.
  std::size_t sealed_ = 0;
  std::size_t open_ = 0;
  const void* enter_ = nullptr;
  const void* leave_ = nullptr;
  const void* hostCall_ = nullptr;
  std::deque<Xbyak::Label> labels_;
  std::deque<std::function<void()>> rarely_;
  struct {
    Register to = Register::None;
    Sum value;
    std::size_t start = 0;
    std::size_t end = 0;
  } lastSum_;
  Departure departure_{};
};

}  // namespace

std::unique_ptr<RealProcessor> openProcessor(Cell* cells, Host& host, RequestId poll, std::size_t codeBytes) {
  return std::make_unique<X86>(cells, host, poll, codeBytes);
}

}  // namespace c488::native

#else

std::unique_ptr<c488::native::RealProcessor> c488::native::openProcessor(Cell* /*cells*/, Host& /*host*/,
                                                                         RequestId /*poll*/,
                                                                         std::size_t /*codeBytes*/) {
  throw std::runtime_error("this build has no generator of native code");
}

#endif
