module

/-!
Equations for those functions of the standard library whose own are awkward: they go through a
loop with an accumulator, a proof, or an inductive predicate.
-/

public section
namespace UnravelTactic.Library

universe u v w
variable {α : Type u} {β : Type v} (xs : List α)

/-! ### In place of a definition -/

theorem reverse : xs.reverse = match xs with | [] => [] | x :: xs => xs.reverse ++ [x] := by
  cases xs <;> simp

theorem mem (a : α) : (a ∈ xs) = match xs with | [] => False | x :: xs => a = x ∨ a ∈ xs := by
  cases xs <;> simp

theorem mem_option (a : α) (option : Option α) : (a ∈ option) = (option = some a) := rfl

theorem nodup : xs.Nodup = match xs with | [] => True | x :: xs => x ∉ xs ∧ xs.Nodup := by
  cases xs <;> simp

theorem pairwise (R : α → α → Prop) :
    xs.Pairwise R = match xs with | [] => True | x :: xs => (∀ y ∈ xs, R x y) ∧ xs.Pairwise R := by
  cases xs <;> simp

theorem sum {_ : Add α} {_ : Zero α} : xs.sum = match xs with | [] => 0 | x :: xs => x + xs.sum := by
  cases xs <;> rfl

theorem count {_ : BEq α} (a : α) :
    xs.count a = match xs with | [] => 0 | x :: xs => xs.count a + if x == a then 1 else 0 := by
  cases xs <;> simp [List.count_cons]

theorem countP (p : α → Bool) :
    xs.countP p = match xs with | [] => 0 | x :: xs => xs.countP p + if p x then 1 else 0 := by
  cases xs <;> simp [List.countP_cons]

theorem findIdx (p : α → Bool) :
    xs.findIdx p = match xs with | [] => 0 | x :: xs => if p x then 0 else xs.findIdx p + 1 := by
  cases xs <;> simp [List.findIdx_cons]

theorem idxOf {_ : BEq α} (a : α) :
    xs.idxOf a = match xs with | [] => 0 | x :: xs => if x == a then 0 else xs.idxOf a + 1 := by
  cases xs <;> simp [List.idxOf_cons, cond_eq_ite]

theorem range (n : Nat) : List.range n = match n with | 0 => [] | n + 1 => List.range n ++ [n] := by
  cases n <;> simp [List.range_succ]

theorem flatMap (f : α → List β) :
    xs.flatMap f = match xs with | [] => [] | x :: xs => f x ++ xs.flatMap f := by
  cases xs <;> simp

theorem zip (ys : List β) :
    xs.zip ys = match xs, ys with | x :: xs, y :: ys => (x, y) :: xs.zip ys | _, _ => [] := by
  cases xs <;> cases ys <;> simp

theorem partition (p : α → Bool) : xs.partition p = (xs.filter p, xs.filter fun x => !p x) :=
  List.partition_eq_filter_filter

theorem getLast? :
    xs.getLast? = match xs with | [] => none | [x] => some x | _ :: y :: ys => (y :: ys).getLast? := by
  split <;> simp [List.getLast?_cons_cons]

theorem getElem? (i : Nat) :
    xs[i]? = match xs, i with | [], _ => none | x :: _, 0 => some x | _ :: xs, i + 1 => xs[i]? := by
  split <;> simp

theorem span (p : α → Bool) : xs.span p = (xs.takeWhile p, xs.dropWhile p) := by
  suffices ∀ seen, List.span.loop p xs seen = (seen.reverse ++ xs.takeWhile p, xs.dropWhile p) from this []
  induction xs <;> grind [List.span.loop, List.takeWhile, List.dropWhile]

theorem splitAt (n : Nat) : xs.splitAt n = (xs.take n, xs.drop n) := List.splitAt_eq

theorem findIdx? (p : α → Bool) :
    xs.findIdx? p = match xs with
      | [] => none
      | x :: xs => if p x then some 0
        else match xs.findIdx? p with | none => none | some i => some (i + 1) := by
  cases xs <;> grind

theorem eraseDups {_ : BEq α} :
    xs.eraseDups = match xs with | [] => [] | x :: xs => x :: (xs.filter fun y => !y == x).eraseDups := by
  cases xs <;> simp [List.eraseDups_cons]

theorem insertIdx (i : Nat) (a : α) :
    xs.insertIdx i a = match i, xs with
      | 0, xs => a :: xs | _ + 1, [] => [] | i + 1, x :: xs => x :: xs.insertIdx i a := by
  split <;> simp

theorem modify (i : Nat) (f : α → α) :
    xs.modify i f = match xs, i with
      | [], _ => [] | x :: xs, 0 => f x :: xs | x :: xs, i + 1 => x :: xs.modify i f := by
  split <;> simp

theorem isPrefix (ys : List α) :
    (xs <+: ys) = match xs, ys with
      | [], _ => True | _ :: _, [] => False | x :: xs, y :: ys => x = y ∧ xs <+: ys := by
  split <;> simp

theorem isSuffix (ys : List α) :
    (xs <:+ ys) = match ys with | [] => xs = [] | y :: ys => xs = y :: ys ∨ xs <:+ ys := by
  cases ys <;> simp [List.suffix_cons_iff]

theorem isInfix (ys : List α) :
    (xs <:+: ys) = match ys with | [] => xs = [] | y :: ys => xs <+: y :: ys ∨ xs <:+: ys := by
  cases ys <;> simp [List.infix_cons_iff]

section
variable {m : Type v → Type w} {_ : Monad m} (state : β)

theorem forIn_list (body : α → β → m (ForInStep β)) :
    forIn xs state body = match xs with
      | [] => pure state
      | x :: xs => body x state >>= fun
        | .done state => pure state | .yield state => forIn xs state body := by
  cases xs with
  | nil => rfl
  | cons => rw [List.forIn_cons]; congr

theorem forIn_array (array : Array α) (body : α → β → m (ForInStep β)) :
    forIn array state body = forIn array.toList state body := Array.forIn_toList.symm

end

/-! ### In place of a formula -/

theorem contains {_ : BEq α} [LawfulBEq α] (a : α) : xs.contains a = true ↔ a ∈ xs := by simp
theorem elem {_ : BEq α} [LawfulBEq α] (a : α) : xs.elem a = true ↔ a ∈ xs := by simp

theorem perm [BEq α] [LawfulBEq α] (ys : List α) : xs.Perm ys ↔ ∀ a, xs.count a = ys.count a :=
  List.perm_iff_count

/-! ### In place of a term -/

theorem getElem [Inhabited α] (i : Nat) (h : i < xs.length) : xs[i] = xs[i]?.getD default := by
  simp [h]

theorem getElem! {_ : Inhabited α} (i : Nat) : xs[i]! = xs[i]?.getD default := by simp

theorem head [Inhabited α] (h : xs ≠ []) : xs.head h = xs.head?.getD default := by
  simp [List.head?_eq_some_head h]

theorem getLast [Inhabited α] (h : xs ≠ []) : xs.getLast h = xs.getLast?.getD default := by
  simp [List.getLast?_eq_some_getLast h]

theorem get [Inhabited α] (option : Option α) (h : option.isSome) :
    option.get h = option.getD default := Option.get_eq_getD option

theorem forIn_range {m : Type v → Type w} {_ : Monad m} (start stop step : Nat) (h : 0 < step) (state : β)
    (body : Nat → β → m (ForInStep β)) :
    forIn (Std.Legacy.Range.mk start stop step h) state body =
      forIn (List.range' start ((stop - start + step - 1) / step) step) state body :=
  Std.Legacy.Range.forIn_eq_forIn_range' _ state body

end UnravelTactic.Library
