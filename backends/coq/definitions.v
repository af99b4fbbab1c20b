Definition HA.itself {A : Type} (a : A) : a = a := eq_refl.

Definition HA.chained {A : Type} {a b c : A} (e : a = b) (f : b = c) : a = c := eq_trans e f.

Definition HA.congruent {A B : Type} (f : A -> B) {a b : A} (e : a = b) : f a = f b := f_equal f e.

Definition HA.carried {A : Type} (C : A -> Prop) {a b : A} (e : a = b) (h : C a) : C b :=
  eq_ind a C h b e.

Definition HA.replaced {A : Type} {a b : A} (e : a = b) (C : A -> Prop) (h : C a) : C b :=
  HA.carried C e h.

Definition HA.equal_by {A : Type} {a b : A} (c d : A) (e : a = c) (f : b = d) (h : c = d) :
    a = b := eq_trans (eq_trans e h) (eq_sym f).

Definition HA.iff_by {A B : Prop} (C D : Prop) (e : A = C) (f : B = D) (h : C <-> D) : A <-> B :=
  HA.carried (fun X => X <-> B) (eq_sym e) (HA.carried (fun X => C <-> X) (eq_sym f) h).

Definition HA.same_as (A : Prop) : A <-> A := conj (fun a => a) (fun a => a).

Definition HA.bnot (c : bool) : bool := if c then false else true.

Definition HA.band (c d : bool) : bool := if c then d else false.

Definition HA.bor (c d : bool) : bool := if c then true else d.

Definition HA.bimp (c d : bool) : bool := if c then d else true.

Definition HA.biff (c d : bool) : bool := if c then d else HA.bnot d.

Fixpoint HA.all_below (n : nat) (t : nat -> bool) : bool :=
  match n with 0 => true | S m => if HA.all_below m t then t m else false end.

Fixpoint HA.some_below (n : nat) (t : nat -> bool) : bool :=
  match n with 0 => false | S m => if HA.some_below m t then true else t m end.

Definition HA.bdivides (d m : nat) : bool := HA.some_below (S m) (fun k => Nat.eqb m (d * k)).

Definition HA.tells (c : bool) (A : Prop) : Prop := (c = true -> A) /\ (c = false -> ~A).

Definition HA.false_ne_true (C : Prop) (e : false = true) : C :=
  eq_ind false (fun d : bool => if d then C else True) I true e.

Definition HA.yes {A : Prop} (a : A) : HA.tells true A :=
  conj (fun _ => a) (fun e => HA.false_ne_true _ (eq_sym e)).

Definition HA.no {A : Prop} (k : ~A) : HA.tells false A := conj (HA.false_ne_true A) (fun _ => k).

Definition HA.by_telling {c : bool} {A : Prop} (t : HA.tells c A) (C : bool -> Prop)
    (holds : A -> C true) (fails : ~A -> C false) : C c :=
  (if c return HA.tells c A -> C c then fun t => holds (proj1 t eq_refl)
   else fun t => fails (proj2 t eq_refl)) t.

Definition HA.tells_true : HA.tells true True := HA.yes I.

Definition HA.tells_false : HA.tells false False := HA.no (fun h => h).

Definition HA.tells_itself (c : bool) : HA.tells c (c = true) :=
  if c return HA.tells c (c = true) then HA.yes eq_refl else HA.no (HA.false_ne_true False).

Definition HA.tells_via {c : bool} {A : Prop} (B : Prop) (t : HA.tells c A) (f : A -> B)
    (g : B -> A) : HA.tells c B :=
  HA.by_telling t (fun c => HA.tells c B) (fun a => HA.yes (f a))
    (fun k => HA.no (fun b => k (g b))).

Definition HA.decided {c : bool} {A : Prop} (t : HA.tells c A) : A \/ ~A :=
  HA.by_telling t (fun _ => A \/ ~A) (@or_introl _ _) (@or_intror _ _).

Definition HA.tells_both (c : bool) (A B : Prop) (s : HA.tells c A) : HA.tells c B -> (A <-> B) :=
  HA.by_telling s (fun c => HA.tells c B -> (A <-> B))
    (fun a t => conj (fun _ => proj1 t eq_refl) (fun _ => a))
    (fun j t => conj (fun a => False_ind B (j a)) (fun b => False_ind A (proj2 t eq_refl b))).

Definition HA.tells_and {c d : bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (HA.band c d) (A /\ B) :=
  HA.by_telling s (fun c => HA.tells (HA.band c d) (A /\ B))
    (fun a => HA.tells_via (A /\ B) t (@conj A B a) (@proj2 A B))
    (fun k => HA.no (fun h : A /\ B => k (proj1 h))).

Definition HA.tells_or {c d : bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (HA.bor c d) (A \/ B) :=
  HA.by_telling s (fun c => HA.tells (HA.bor c d) (A \/ B)) (fun a => HA.yes (@or_introl A B a))
    (fun k => HA.tells_via (A \/ B) t (@or_intror A B)
      (or_ind (fun a => False_ind B (k a)) (fun b => b))).

Definition HA.tells_imp {c d : bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (HA.bimp c d) (A -> B) :=
  HA.by_telling s (fun c => HA.tells (HA.bimp c d) (A -> B))
    (fun a => HA.tells_via (A -> B) t (fun b _ => b) (fun f => f a))
    (fun k => HA.yes (fun a => False_ind B (k a))).

Definition HA.value_is (V : Type) (v a b : V) (e : a = b) (h : v = a) : v = b := HA.chained h e.

Definition HA.test_is (A : Prop) (c d : bool) (e : c = d) (h : HA.tells c A) : HA.tells d A :=
  HA.carried (fun c => HA.tells c A) e h.

Definition HA.truth_is (P A B : Prop) (e : A = B) (h : P <-> A) : P <-> B :=
  HA.carried (fun A => P <-> A) e h.

Definition HA.tells_and_then {c d : bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (if c then d else false) (A /\ B) := @HA.tells_and c d A B s t.

Definition HA.tells_or_else {c d : bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (if c then true else d) (A \/ B) := @HA.tells_or c d A B s t.

Definition HA.tells_imp_then {c d : bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (if c then d else true) (A -> B) := @HA.tells_imp c d A B s t.

Definition HA.tells_not {c : bool} {A : Prop} (t : HA.tells c A) : HA.tells (HA.bnot c) (~A) :=
  HA.tells_imp t HA.tells_false.

Definition HA.tells_iff {c d : bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (HA.biff c d) (A <-> B) :=
  HA.by_telling s (fun c => HA.tells (HA.biff c d) (A <-> B))
    (fun a => HA.tells_via (A <-> B) t (fun b => conj (fun _ => b) (fun _ => a))
      (fun e => proj1 e a))
    (fun j => HA.tells_via (A <-> B) (HA.tells_not t)
      (fun k => conj (fun a => False_ind B (j a)) (fun b => False_ind A (k b)))
      (fun e b => j (proj2 e b))).

Fixpoint HA.tells_eq (s t : nat) : HA.tells (Nat.eqb s t) (s = t) :=
  match s, t return HA.tells (Nat.eqb s t) (s = t) with
  | 0, 0 => HA.yes eq_refl
  | 0, S n => HA.no (HA.zero_ne_succ n)
  | S m, 0 => HA.no (fun e : S m = 0 => HA.zero_ne_succ m (eq_sym e))
  | S m, S n => HA.tells_via (S m = S n) (HA.tells_eq m n) (HA.under S m n) (HA.succ_inj m n)
  end.

Definition HA.not_below_zero (x : nat) (h : x < 0) : False :=
  le_ind (S x) (fun y => match y with 0 => False | S _ => True end) I (fun _ _ _ => I) 0 h.

Fixpoint HA.tells_le (s t : nat) : HA.tells (Nat.leb s t) (s <= t) :=
  match s, t return HA.tells (Nat.leb s t) (s <= t) with
  | 0, n => HA.yes (le_0_n n)
  | S m, 0 => HA.no (HA.not_below_zero m)
  | S m, S n => HA.tells_via (S m <= S n) (HA.tells_le m n) (le_n_S m n) (le_S_n m n)
  end.

Definition HA.tells_lt (s t : nat) : HA.tells (Nat.ltb s t) (s < t) := HA.tells_le (S s) t.

Definition HA.below_or_last (x n : nat) (h : x < S n) : x < n \/ x = n :=
  le_ind (S x) (fun y => x < Nat.pred y \/ x = Nat.pred y) (or_intror eq_refl)
    (fun _ l _ => or_introl l) (S n) h.

Definition HA.tells_all (G B : nat -> Prop) (n : nat) (t : nat -> bool)
    (within : forall x, G x -> x < n)
    (each : forall x, HA.tells (t x) (G x -> B x)) :
      HA.tells (HA.all_below n t) (forall x, G x -> B x) :=
  HA.tells_via (forall x, G x -> B x)
    (HA.induction (fun n => HA.tells (HA.all_below n t) (forall x, x < n -> G x -> B x))
      (HA.yes (fun x l => False_ind (G x -> B x) (HA.not_below_zero x l)))
      (fun m ih => HA.tells_via (forall x, x < S m -> G x -> B x) (HA.tells_and ih (each m))
        (fun h x l => or_ind (proj1 h x)
          (fun e => HA.rewrite_back (fun y => G y -> B y) x m e (proj2 h))
          (HA.below_or_last x m l))
        (fun h => conj (fun x l => h x (le_S _ _ l)) (h m (le_n _)))) n)
    (fun h x g => h x (within x g) g) (fun h x _ => h x).

Definition HA.tells_some_below (P : nat -> Prop) (t : nat -> bool)
    (each : forall x, HA.tells (t x) (P x)) :
    forall n, HA.tells (HA.some_below n t) (exists x, x < n /\ P x) :=
  HA.induction (fun n => HA.tells (HA.some_below n t) (exists x, x < n /\ P x))
    (HA.no (ex_ind (fun x (h : x < 0 /\ P x) => HA.not_below_zero x (proj1 h))))
    (fun m ih => HA.tells_via (exists x, x < S m /\ P x) (HA.tells_or ih (each m))
      (or_ind (ex_ind (fun x (h : x < m /\ P x) =>
        HA.ex_i (fun x => x < S m /\ P x) x (conj (le_S _ _ (proj1 h)) (proj2 h))))
        (fun p => HA.ex_i (fun x => x < S m /\ P x) m (conj (le_n _) p)))
      (ex_ind (fun x (h : x < S m /\ P x) =>
        HA.or_e _ _ ((exists x, x < m /\ P x) \/ P m) (HA.below_or_last x m (proj1 h))
        (fun l => or_introl (HA.ex_i (fun x => x < m /\ P x) x (conj l (proj2 h))))
        (fun e => or_intror (HA.rewrite P x m e (proj2 h)))))).

Definition HA.tells_some (G B : nat -> Prop) (n : nat) (t : nat -> bool)
    (within : forall x, G x -> x < n)
    (each : forall x, HA.tells (t x) (G x /\ B x)) :
      HA.tells (HA.some_below n t) (exists x, G x /\ B x) :=
  HA.tells_via (exists x, G x /\ B x) (HA.tells_some_below (fun x => G x /\ B x) t each n)
    (ex_ind (fun x (h : x < n /\ G x /\ B x) => HA.ex_i (fun x => G x /\ B x) x (proj2 h)))
    (ex_ind (fun x (h : G x /\ B x) =>
      HA.ex_i (fun x => x < n /\ G x /\ B x) x (conj (within x (proj1 h)) h))).

Definition HA.below_roof (a b : nat) : a < S (a + b) :=
  le_n_S _ _ (HA.induction (fun a => a <= a + b) (le_0_n b) (fun a => le_n_S a (a + b)) a).

Definition HA.further_below (a : nat) {b c : nat} (h : c < b) : c < S (a + b) :=
  le_S _ _ (HA.induction (fun a => c < a + b) h (fun a => le_S (S c) (a + b)) a).

Definition HA.tells_divides (d m : nat) : HA.tells (HA.bdivides d m) (exists k, m = d * k) :=
  HA.tells_via (exists k, m = d * k)
    (HA.tells_some_below (fun k => m = d * k) _ (fun k => HA.tells_eq m (d * k)) (S m))
    (ex_ind (fun k (h : k < S m /\ m = d * k) => HA.ex_i (fun k => m = d * k) k (proj2 h)))
    (ex_ind (fun k => HA.induction (fun d => m = d * k -> exists k, k < S m /\ m = d * k)
      (fun e => HA.ex_i (fun k => k < S m /\ m = 0 * k) 0 (conj (HA.below_roof 0 m) e))
      (fun d _ e => HA.ex_i (fun k => k < S m /\ m = S d * k) k
        (conj (HA.rewrite_back (fun y => k < S y) _ _ e (HA.below_roof k (d * k))) e)) d)).

Definition HA.when_true (V : Type) (v : V) (c : bool) (A : Prop) (a b : V)
    (t : HA.tells c A) (h : A) :
    v = (if c then a else b) -> v = a :=
  HA.by_telling t (fun c => v = (if c then a else b) -> v = a) (fun _ e => e)
    (fun k => False_ind _ (k h)).

Definition HA.when_false (V : Type) (v : V) (c : bool) (A : Prop) (a b : V)
    (t : HA.tells c A) (k : ~A) :
    v = (if c then a else b) -> v = b :=
  HA.by_telling t (fun c => v = (if c then a else b) -> v = b) (fun h => False_ind _ (k h))
    (fun _ e => e).

Definition HA.if_equal {V : Type} (c d : bool) (A : Prop) (a a' b b' : V) (e : c = d)
    (t : HA.tells d A)
    (yes : A -> a = a') (no : ~A -> b = b') : (if c then a else b) = (if d then a' else b') :=
  eq_trans (f_equal (fun c : bool => if c then a else b) e)
    (HA.by_telling t (fun d => (if d then a else b) = (if d then a' else b')) yes no).

Definition HA.if_holds {V : Type} (P : V -> Prop) (c : bool) (A : Prop) (a b : V) (t : HA.tells c A)
    (yes : A -> P a) (no : ~A -> P b) : P (if c then a else b) :=
  HA.by_telling t (fun c => P (if c then a else b)) yes no.

Definition HA.former {A B : Prop} (h : A /\ B) : A := HA.and_1 A B h.

Definition HA.latter {A B : Prop} (h : A /\ B) : B := HA.and_2 A B h.

Definition HA.not_equal (c d : bool) (e : c = d) : HA.bnot c = HA.bnot d := f_equal HA.bnot e.

Definition HA.iff_equal (c c' d d' : bool) (e : c = c') (f : d = d') :
    HA.biff c d = HA.biff c' d' := f_equal2 HA.biff e f.

Definition HA.all_equal (m n : nat) (s t : nat -> bool) (e : m = n) (each : forall x, s x = t x) :
    HA.all_below m s = HA.all_below n t :=
  HA.rewrite (fun n => HA.all_below m s = HA.all_below n t) m n e
    (HA.induction (fun m => HA.all_below m s = HA.all_below m t) eq_refl
      (fun m ih => f_equal2 HA.band ih (each m)) m).

Definition HA.some_equal (m n : nat) (s t : nat -> bool) (e : m = n) (each : forall x, s x = t x) :
    HA.some_below m s = HA.some_below n t :=
  HA.rewrite (fun n => HA.some_below m s = HA.some_below n t) m n e
    (HA.induction (fun m => HA.some_below m s = HA.some_below m t) eq_refl
      (fun m ih => f_equal2 HA.bor ih (each m)) m).

Definition HA.and_under (A B C : Prop) (e : A -> (B <-> C)) : A /\ B <-> A /\ C :=
  conj (and_ind (fun a b => conj a (proj1 (e a) b))) (and_ind (fun a c => conj a (proj2 (e a) c))).

Definition HA.imp_under (A B C : Prop) (e : A -> (B <-> C)) : (A -> B) <-> (A -> C) :=
  conj (fun f a => proj1 (e a) (f a)) (fun f a => proj2 (e a) (f a)).

Definition HA.or_under (A B C : Prop) (d : A \/ ~A) (e : ~A -> (B <-> C)) : A \/ B <-> A \/ C :=
  HA.or_e _ _ (A \/ B <-> A \/ C) d (fun a => conj (fun _ => or_introl a) (fun _ => or_introl a))
    (fun k => HA.or_congr (HA.same_as A) (e k)).

Definition HA.iff_alike {A B C D : Prop} (e : A <-> C) (f : B <-> D) : (A <-> B) <-> (C <-> D) :=
  HA.iff_congr e f.

Definition HA.pick {A : Type} (first : A) (rest : nat -> A) (i : nat) : A :=
  match i with 0 => first | S j => rest j end.

Definition HA.no_more : nat -> nat := fun _ => 0.

Definition HA.provided {A : Type} (default : A) (c : bool) : (c = true -> A) -> A :=
  if c return (c = true -> A) -> A then fun k => k eq_refl else fun _ => default.

Definition HA.provided_is {A : Type} (C : A -> Prop) (default : A) (c : bool) :
    forall k : c = true -> A, c = true -> (forall r, C (k r)) -> C (HA.provided default c k) :=
  if c return forall k :
    c = true -> A, c = true -> (forall r, C (k r)) -> C (HA.provided default c k)
  then fun _ _ h => h eq_refl else fun _ e _ => HA.false_ne_true _ e.

Definition HA.ends (D : Type) (before : D -> D -> bool) : D -> Prop :=
  Acc (fun y x => before y x = true).

Definition HA.ends_if (D : Type) (before : D -> D -> bool) (x : D)
    (h : forall y, before y x = true -> HA.ends D before y) : HA.ends D before x := Acc_intro x h.

Fixpoint HA.descending (D : Type) (R : D -> Type) (default : forall x, R x)
    (steps : (forall y, R y) -> forall x, R x) (before : D -> D -> bool) (x : D)
    (a : HA.ends D before x) {struct a} : R x :=
  steps (fun y => HA.provided (default y) (before y x)
    (fun r => HA.descending D R default steps before y (Acc_inv a r))) x.

Fixpoint HA.iterated (D : Type) (R : D -> Type) (steps : (forall y, R y) -> forall x, R x)
    (doublings : nat) (f : forall y, R y) (x : D) {struct doublings} : R x :=
  match doublings with 0 => steps f x
  | S n => HA.iterated D R steps n (fun y => HA.iterated D R steps n f y) x end.

Definition HA.recursion (doublings : nat) (D : Type) (R : D -> Type) (default : forall x, R x)
    (steps : (forall y, R y) -> forall x, R x) (before : D -> D -> bool)
    (all_end : forall x, HA.ends D before x) (x : D) : R x :=
  HA.iterated D R steps doublings (fun y => HA.descending D R default steps before y (all_end y)) x.
Arguments HA.recursion : simpl never.

Definition HA.respects (D : Type) (R : D -> Type) (E : forall x, R x -> R x -> Prop)
    (steps : (forall y, R y) -> forall x, R x) (before : D -> D -> bool) (f g : forall y, R y)
    (x : D) : Prop :=
  (forall y, before y x = true -> E y (f y) (g y)) -> E x (steps f x) (steps g x).

Definition HA.unfolds (doublings : nat) (D : Type) (R : D -> Type)
    (E : forall x, R x -> R x -> Prop) (turn : forall x a b, E x a b -> E x b a)
    (join : forall x a b c, E x a b -> E x b c -> E x a c) (default : forall x, R x) steps before
    (all_end : forall x, HA.ends D before x)
    (local : forall f g x, HA.respects D R E steps before f g x) (x : D) :
    E x (HA.recursion doublings D R default steps before all_end x)
      (steps (HA.recursion doublings D R default steps before all_end) x) :=
  let run := HA.descending D R default steps before in
  let g := fun y => run y (all_end y) in
  let any_proof :=
    fix any_proof x (a b : HA.ends D before x) {struct a} : E x (run x a) (run x b) :=
    match a, b with Acc_intro _ p, Acc_intro _ q => local _ _ x (fun y r =>
      HA.provided_is (fun u => E y u (HA.provided (default y) _ (fun r => run y (q y r))))
        (default y) _ (fun r => run y (p y r)) r
        (fun r1 => HA.provided_is (E y (run y (p y r1))) (default y) _ (fun r => run y (q y r)) r
          (fun r2 => any_proof y (p y r1) (q y r2)))) end in
  let one_more := fun (f : forall y, R y) (h : forall y, E y (f y) (g y)) x =>
    match all_end x as a return E x (steps f x) (run x a) with Acc_intro _ p =>
      local _ _ x (fun y r =>
      HA.provided_is (E y (f y)) (default y) _ (fun r => run y (p y r)) r
        (fun r1 => join _ _ _ _ (h y) (any_proof y (all_end y) (p y r1)))) end in
  let many_more := HA.induction (fun n => forall f : forall y, R y,
      (forall y, E y (f y) (g y)) -> forall x, E x (HA.iterated D R steps n f x) (g x))
    one_more (fun n ih f h => ih _ (ih f h)) doublings g
      (fun y => any_proof y (all_end y) (all_end y)) in
  join _ _ _ _ (many_more x) (turn _ _ _
    (one_more (HA.recursion doublings D R default steps before all_end) many_more x)).
Strategy 3 [HA.recursion].

Definition HA.value_unfolds (doublings : nat) (D : Type) (R : D -> Type) :=
  HA.unfolds doublings D R (fun x => @eq (R x)) (fun x => @eq_sym (R x)) (fun x => @eq_trans (R x)).

Definition HA.bounded_unfolds (doublings : nat) (D : Type) (R : D -> Type) (B : forall x, R x -> Prop)
    default steps before all_end local (x : D) :=
  HA.former (HA.unfolds doublings D R (fun x a b => a = b /\ B x b)
    (fun x a b h => conj (eq_sym (HA.former h)) (eq_ind_r (B x) (HA.latter h) (HA.former h)))
    (fun x a b c h k => conj (eq_trans (HA.former h) (HA.former k)) (HA.latter k))
    default steps before all_end local x).

Definition HA.truth_unfolds (doublings : nat) (D : Type) :=
  HA.unfolds doublings D (fun _ => Prop) (fun _ => iff) (fun _ _ _ => @iff_sym _ _)
    (fun _ _ _ _ => @iff_trans _ _ _).

Definition HA.left_of {A B : Prop} (a : A) : A \/ B := or_introl a.
Arguments HA.left_of {A B} & a.

Definition HA.right_of {A B : Prop} (b : B) : A \/ B := or_intror b.
Arguments HA.right_of {A B} & b.

Definition HA.paired {A B : Prop} (a : A) (b : B) : A /\ B := conj a b.
Arguments HA.paired {A B} & a b.

Definition HA.witness {A : Type} {P : A -> Prop} (t : A) (h : P t) : exists x, P x :=
  ex_intro P t h.
Arguments HA.witness {A P} & t h.
