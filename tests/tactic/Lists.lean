-- The standard library's lists, options and pairs, beside a user's functions on them.
import Unravel
universe u v
variable {α : Type u} {β : Type v}

def rev : List α → List α | [] => [] | x :: xs => rev xs ++ [x]
def total : List Nat → Nat | [] => 0 | x :: xs => x + total xs
def snoc : List α → α → List α | [], a => [a] | x :: xs, a => x :: snoc xs a
def stutter : List α → List α | [] => [] | x :: xs => x :: x :: stutter xs
def interleave : List α → List α → List α
  | [], ys => ys
  | xs, [] => xs
  | x :: xs, y :: ys => x :: y :: interleave xs ys
def halves : List α → List α × List α
  | [] => ([], [])
  | x :: xs => let (l, r) := halves xs; (x :: r, l)
def last? : List α → Option α | [] => none | [x] => some x | _ :: xs => last? xs
def nth? : List α → Nat → Option α | [], _ => none | x :: _, 0 => some x | _ :: xs, n + 1 => nth? xs n
def remove [DecidableEq α] (a : α) : List α → List α
  | [] => []
  | x :: xs => if x = a then remove a xs else x :: remove a xs
def dedup [DecidableEq α] : List α → List α
  | [] => []
  | x :: xs => if x ∈ xs then dedup xs else x :: dedup xs
def lookup [BEq α] (key : α) : List (α × β) → Option β
  | [] => none
  | (k, v) :: rest => if k == key then some v else lookup key rest
def somes : List (Option α) → List α
  | [] => []
  | none :: rest => somes rest
  | some x :: rest => x :: somes rest
def largest : List Nat → Nat | [] => 0 | x :: xs => max x (largest xs)
def firstOr (xs : List Nat) : Nat := if h : xs ≠ [] then xs.head h else 0
def countdown : Nat → List Nat | 0 => [] | n + 1 => n :: countdown n

theorem rev_is_reverse (xs : List α) : rev xs = xs.reverse := by unravel
theorem length_rev (xs : List α) : (rev xs).length = xs.length := by unravel
theorem mem_rev (a : α) (xs : List α) : a ∈ rev xs ↔ a ∈ xs := by unravel
theorem map_rev (f : α → β) (xs : List α) : (rev xs).map f = rev (xs.map f) := by unravel
theorem filter_rev (p : α → Bool) (xs : List α) : (rev xs).filter p = rev (xs.filter p) := by unravel
theorem rev_snoc (xs : List α) (a : α) : rev (snoc xs a) = a :: rev xs := by unravel
theorem total_is_sum (xs : List Nat) : total xs = xs.sum := by unravel
theorem total_is_foldl (xs : List Nat) : xs.foldl (· + ·) 0 = total xs := by unravel
theorem total_doubled (xs : List Nat) : total (xs.map (2 * ·)) = 2 * total xs := by unravel
theorem total_range (n : Nat) : 2 * total (List.range (n + 1)) = n * (n + 1) := by unravel
theorem total_replicate (n k : Nat) : total (List.replicate n k) = n * k := by unravel
theorem total_take_drop (n : Nat) (xs : List Nat) : total (xs.take n) + total (xs.drop n) = total xs := by unravel
theorem total_flatten (xss : List (List Nat)) : total xss.flatten = total (xss.map total) := by unravel
theorem stutter_is_flatMap (xs : List α) : stutter xs = xs.flatMap fun x => [x, x] := by unravel
theorem stutter_reverse (xs : List α) : stutter xs.reverse = (stutter xs).reverse := by unravel
theorem count_stutter [DecidableEq α] (a : α) (xs : List α) : (stutter xs).count a = 2 * xs.count a := by unravel
theorem length_interleave (xs ys : List α) : (interleave xs ys).length = xs.length + ys.length := by unravel
theorem length_halves (xs : List α) : (halves xs).1.length + (halves xs).2.length = xs.length := by unravel
theorem last_snoc (xs : List α) (a : α) : last? (xs ++ [a]) = some a := by unravel
theorem last_is_head (xs : List α) : last? xs = (rev xs).head? := by unravel
theorem nth_is_getElem (xs : List α) (n : Nat) : nth? xs n = xs[n]? := by unravel
theorem nth_none (xs : List α) (n : Nat) : nth? xs n = none ↔ xs.length ≤ n := by unravel
theorem nth_map (f : α → β) (xs : List α) (n : Nat) : nth? (xs.map f) n = (nth? xs n).map f := by unravel
theorem not_mem_remove [DecidableEq α] (a : α) (xs : List α) : a ∉ remove a xs := by unravel
theorem remove_is_filter [DecidableEq α] (a : α) (xs : List α) : remove a xs = xs.filter (· != a) := by unravel
theorem mem_dedup [DecidableEq α] (a : α) (xs : List α) : a ∈ dedup xs ↔ a ∈ xs := by unravel
theorem nodup_dedup [DecidableEq α] (xs : List α) : (dedup xs).Nodup := by unravel
theorem lookup_mem [BEq α] [LawfulBEq α] (k : α) (v : β) (m : List (α × β)) (h : lookup k m = some v) :
    (k, v) ∈ m := by unravel
theorem somes_is_filterMap (xs : List (Option α)) : somes xs = xs.filterMap id := by unravel
theorem somes_map_some (xs : List α) : somes (xs.map some) = xs := by unravel
theorem le_largest (xs : List Nat) : ∀ x ∈ xs, x ≤ largest xs := by unravel
theorem largest_append (xs ys : List Nat) : largest (xs ++ ys) = max (largest xs) (largest ys) := by unravel
theorem firstOr_le (xs : List Nat) : firstOr xs ≤ total xs := by unravel
theorem countdown_is_range (n : Nat) : (countdown n).reverse = List.range n := by unravel
theorem all_rev (p : α → Bool) (xs : List α) : (rev xs).all p = xs.all p := by unravel
theorem zip_unzip (xs : List (α × β)) : xs.unzip.1.zip xs.unzip.2 = xs := by unravel
theorem rev_perm [DecidableEq α] (xs : List α) : (rev xs).Perm xs := by unravel
theorem total_positive (xs : List Nat) (h : ∀ x ∈ xs, 0 < x) : xs.length ≤ total xs := by unravel
