module
public import Unravel.Prelude.Operators
public import Unravel.Prelude.Linear

/-! Tests of conditions, and recursion along an order. -/

@[expose] public section
namespace UnravelTactic

theorem HA.itself {A : Type} (a : A) : a = a := Eq.refl a

theorem HA.chained {A : Type} {a b c : A} (e : a = b) (f : b = c) : a = c := Eq.trans e f

theorem HA.congruent {A B : Type} (f : A → B) {a b : A} (e : a = b) : f a = f b :=
  congrArg f e

theorem HA.carried {A : Type} (C : A → Prop) {a b : A} (e : a = b) (h : C a) : C b :=
  @Eq.rec A a (fun x _ => C x) h b e

theorem HA.replaced {A : Type} {a b : A} (e : a = b) (C : A → Prop) (h : C a) : C b :=
  HA.carried C e h

theorem HA.equal_by {A : Type} {a b : A} (c d : A) (e : a = c) (f : b = d) (h : c = d) :
    a = b := Eq.trans (Eq.trans e h) (Eq.symm f)

theorem HA.iff_by {A B : Prop} (C D : Prop) (e : A = C) (f : B = D) (h : C ↔ D) : A ↔ B :=
  HA.carried (fun X => X ↔ B) (Eq.symm e) (HA.carried (fun X => C ↔ X) (Eq.symm f) h)

theorem HA.same_as (A : Prop) : A ↔ A := Iff.intro (fun a => a) (fun a => a)

def HA.bnot (c : Bool) : Bool := bif c then false else true

def HA.band (c d : Bool) : Bool := bif c then d else false

def HA.bor (c d : Bool) : Bool := bif c then true else d

def HA.bimp (c d : Bool) : Bool := bif c then d else true

def HA.biff (c d : Bool) : Bool := bif c then d else HA.bnot d

def HA.all_below (n : Nat) (t : Nat → Bool) : Bool :=
  match n with | 0 => true | Nat.succ m => bif HA.all_below m t then t m else false
termination_by structural n

def HA.some_below (n : Nat) (t : Nat → Bool) : Bool :=
  match n with | 0 => false | Nat.succ m => bif HA.some_below m t then true else t m
termination_by structural n

def HA.bdivides (d m : Nat) : Bool := Nat.beq (m % d) 0

def HA.tells (c : Bool) (A : Prop) : Prop := (c = true → A) ∧ (c = false → ¬A)

theorem HA.by_test (C : Bool → Prop) (c : Bool) (yes : C true) (no : C false) : C c :=
  @Bool.rec C no yes c

theorem HA.yes {A : Prop} (a : A) : HA.tells true A :=
  And.intro (fun _ => a) (fun e => Bool.noConfusion e)

theorem HA.no {A : Prop} (k : ¬A) : HA.tells false A :=
  And.intro (fun e => Bool.noConfusion e) (fun _ => k)

theorem HA.by_telling {c : Bool} {A : Prop} (t : HA.tells c A) (C : Bool → Prop)
    (yes : A → C true) (no : ¬A → C false) : C c :=
  HA.by_test (fun c => HA.tells c A → C c) c (fun t => yes (t.1 (Eq.refl true)))
    (fun t => no (t.2 (Eq.refl false))) t

theorem HA.tells_true : HA.tells true True := HA.yes True.intro

theorem HA.tells_false : HA.tells false False := HA.no (fun h => h)

theorem HA.tells_itself (c : Bool) : HA.tells c (c = true) :=
  HA.by_test (fun c => HA.tells c (c = true)) c (HA.yes (Eq.refl true))
    (HA.no (fun e => Bool.noConfusion e))

theorem HA.tells_via {c : Bool} {A : Prop} (B : Prop) (t : HA.tells c A) (f : A → B)
    (g : B → A) : HA.tells c B :=
  HA.by_telling t (fun c => HA.tells c B) (fun a => HA.yes (f a))
    (fun k => HA.no (fun b => k (g b)))

theorem HA.decided {c : Bool} {A : Prop} (t : HA.tells c A) : A ∨ ¬A :=
  HA.by_telling t (fun _ => A ∨ ¬A) Or.inl Or.inr

theorem HA.tells_both (c : Bool) (A B : Prop) (s : HA.tells c A) : HA.tells c B → (A ↔ B) :=
  HA.by_telling s (fun c => HA.tells c B → (A ↔ B))
    (fun a t => Iff.intro (fun _ => t.1 (Eq.refl true)) (fun _ => a))
    (fun j t => Iff.intro (fun a => HA.absurd B (j a))
      (fun b => HA.absurd A (t.2 (Eq.refl false) b)))

theorem HA.tells_and {c d : Bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (HA.band c d) (A ∧ B) :=
  HA.by_telling s (fun c => HA.tells (HA.band c d) (A ∧ B))
    (fun a => HA.tells_via (A ∧ B) t (And.intro a) And.right) (fun k => HA.no (fun h => k h.1))

theorem HA.tells_or {c d : Bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (HA.bor c d) (A ∨ B) :=
  HA.by_telling s (fun c => HA.tells (HA.bor c d) (A ∨ B)) (fun a => HA.yes (Or.inl a))
    (fun k => HA.tells_via (A ∨ B) t Or.inr
      (fun h => HA.or_e A B B h (fun a => HA.absurd B (k a)) (fun b => b)))

theorem HA.tells_imp {c d : Bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (HA.bimp c d) (A → B) :=
  HA.by_telling s (fun c => HA.tells (HA.bimp c d) (A → B))
    (fun a => HA.tells_via (A → B) t (fun b _ => b) (fun f => f a))
    (fun k => HA.yes (fun a => HA.absurd B (k a)))

theorem HA.value_is (V : Type) (v a b : V) (e : a = b) (h : v = a) : v = b :=
  HA.chained h e

theorem HA.test_is (A : Prop) (c d : Bool) (e : c = d) (h : HA.tells c A) : HA.tells d A :=
  HA.carried (fun c => HA.tells c A) e h

theorem HA.truth_is (P A B : Prop) (e : A = B) (h : P ↔ A) : P ↔ B :=
  HA.carried (fun A => P ↔ A) e h

theorem HA.tells_and_then {c d : Bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (bif c then d else false) (A ∧ B) := @HA.tells_and c d A B s t

theorem HA.tells_or_else {c d : Bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (bif c then true else d) (A ∨ B) := @HA.tells_or c d A B s t

theorem HA.tells_imp_then {c d : Bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (bif c then d else true) (A → B) := @HA.tells_imp c d A B s t

theorem HA.tells_not {c : Bool} {A : Prop} (t : HA.tells c A) : HA.tells (HA.bnot c) (¬A) :=
  @HA.tells_imp c false A False t HA.tells_false

theorem HA.tells_iff {c d : Bool} {A B : Prop} (s : HA.tells c A) (t : HA.tells d B) :
    HA.tells (HA.biff c d) (A ↔ B) :=
  HA.by_telling s (fun c => HA.tells (HA.biff c d) (A ↔ B))
    (fun a => HA.tells_via (A ↔ B) t (fun b => Iff.intro (fun _ => b) (fun _ => a))
      (fun e => e.1 a))
    (fun j => @HA.tells_via (HA.bnot d) (¬B) (A ↔ B) (HA.tells_not t)
      (fun k => Iff.intro (fun a => HA.absurd B (j a)) (fun b => HA.absurd A (k b)))
        (fun e b => j (e.2 b)))

theorem HA.tells_eq (s t : Nat) : HA.tells (Nat.beq s t) (s = t) :=
  HA.tells_via (s = t) (HA.tells_itself (Nat.beq s t)) Nat.eq_of_beq_eq_true
    (fun e => HA.rewrite (fun t => Nat.beq s t = true) s t e
      (HA.induction (fun s => Nat.beq s s = true) (Eq.refl true) (fun _ ih => ih) s))

theorem HA.tells_le (s t : Nat) : HA.tells (Nat.ble s t) (s ≤ t) :=
  HA.tells_via (s ≤ t) (HA.tells_itself (Nat.ble s t)) Nat.le_of_ble_eq_true Nat.ble_eq_true_of_le

theorem HA.tells_lt (s t : Nat) : HA.tells (Nat.blt s t) (s < t) :=
  HA.tells_le (Nat.succ s) t

theorem HA.tells_divides (d m : Nat) : HA.tells (HA.bdivides d m) (d ∣ m) :=
  @HA.tells_via (Nat.beq (m % d) 0) (m % d = 0) (d ∣ m)
    (HA.tells_eq (m % d) 0) Nat.dvd_of_mod_eq_zero
    Nat.mod_eq_zero_of_dvd

theorem HA.tells_all (G B : Nat → Prop) (n : Nat) (t : Nat → Bool)
    (within : ∀ x, G x → x < n)
    (each : ∀ x, HA.tells (t x) (G x → B x)) : HA.tells (HA.all_below n t) (∀ x, G x → B x) :=
  HA.tells_via (∀ x, G x → B x)
    (HA.induction (fun n => HA.tells (HA.all_below n t) (∀ x, x < n → G x → B x))
      (HA.yes (fun x l => HA.absurd _ (Nat.not_lt_zero x l)))
      (fun m ih => @HA.tells_via (HA.band (HA.all_below m t) (t m)) _
        (∀ x, x < Nat.succ m → G x → B x)
        (HA.tells_and ih (each m))
        (fun h x l => HA.or_e _ _ (G x → B x) (Nat.eq_or_lt_of_le (Nat.le_of_lt_succ l))
          (fun e => HA.rewrite_back (fun y => G y → B y) x m e h.2) (h.1 x))
        (fun h => And.intro (fun x l => h x (Nat.le.step l)) (h m Nat.le.refl))) n)
    (fun h x g => h x (within x g) g) (fun h x _ => h x)

theorem HA.tells_some (G B : Nat → Prop) (n : Nat) (t : Nat → Bool)
    (within : ∀ x, G x → x < n)
    (each : ∀ x, HA.tells (t x) (G x ∧ B x)) : HA.tells (HA.some_below n t) (∃ x, G x ∧ B x) :=
  HA.tells_via (∃ x, G x ∧ B x)
    (HA.induction (fun n => HA.tells (HA.some_below n t) (∃ x, x < n ∧ G x ∧ B x))
      (HA.no (fun h => HA.ex_e _ _ h (fun x h => Nat.not_lt_zero x h.1)))
      (fun m ih => @HA.tells_via (HA.bor (HA.some_below m t) (t m)) _
        (∃ x, x < Nat.succ m ∧ G x ∧ B x)
        (HA.tells_or ih (each m))
        (fun h => HA.or_e _ _ _ h
          (fun h => HA.ex_e _ _ h (fun x h => Exists.intro x (And.intro (Nat.le.step h.1) h.2)))
          (fun p => Exists.intro m (And.intro Nat.le.refl p)))
        (fun h => HA.ex_e _ _ h
          (fun x h => HA.or_e _ _ _ (Nat.eq_or_lt_of_le (Nat.le_of_lt_succ h.1))
          (fun e => Or.inr (HA.rewrite (fun y => G y ∧ B y) x m e h.2))
          (fun l => Or.inl (Exists.intro x (And.intro l h.2)))))) n)
    (fun h => HA.ex_e _ _ h (fun x h => Exists.intro x h.2))
    (fun h => HA.ex_e _ _ h (fun x h => Exists.intro x (And.intro (within x h.1) h)))

theorem HA.below_roof (a b : Nat) : a < Nat.succ (a + b) :=
  HA.induction (fun b => a < Nat.succ (a + b)) Nat.le.refl (fun _ ih => Nat.le.step ih) b

theorem HA.further_below (a : Nat) {b c : Nat} (h : c < b) : c < Nat.succ (a + b) :=
  Nat.le.step (Nat.le_trans h
    (HA.induction (fun b => b ≤ a + b) (Nat.zero_le a) (fun _ ih => Nat.succ_le_succ ih) b))

theorem HA.when_true (V : Type) (v : V) (c : Bool) (A : Prop) (a b : V)
    (t : HA.tells c A) (h : A) :
    v = (bif c then a else b) → v = a :=
  HA.by_telling t (fun c => v = (bif c then a else b) → v = a) (fun _ e => e)
    (fun k => HA.absurd _ (k h))

theorem HA.when_false (V : Type) (v : V) (c : Bool) (A : Prop) (a b : V)
    (t : HA.tells c A) (k : ¬A) :
    v = (bif c then a else b) → v = b :=
  HA.by_telling t (fun c => v = (bif c then a else b) → v = b)
    (fun h => HA.absurd _ (k h)) (fun _ e => e)

theorem HA.if_equal {V : Type} (c d : Bool) (A : Prop) (a a' b b' : V) (e : c = d)
    (t : HA.tells d A)
    (yes : A → a = a') (no : ¬A → b = b') : (bif c then a else b) = (bif d then a' else b') :=
  Eq.trans (congrArg (fun c => bif c then a else b) e)
    (HA.by_telling t (fun d => (bif d then a else b) = (bif d then a' else b')) yes no)

theorem HA.if_holds {V : Type} (P : V → Prop) (c : Bool) (A : Prop) (a b : V)
    (t : HA.tells c A) (yes : A → P a) (no : ¬A → P b) : P (bif c then a else b) :=
  HA.by_telling t (fun c => P (bif c then a else b)) yes no

theorem HA.former {A B : Prop} (h : A ∧ B) : A := h.1

theorem HA.latter {A B : Prop} (h : A ∧ B) : B := h.2

theorem HA.not_equal (c d : Bool) (e : c = d) : HA.bnot c = HA.bnot d := congrArg HA.bnot e

theorem HA.iff_equal (c c' d d' : Bool) (e : c = c') (f : d = d') :
    HA.biff c d = HA.biff c' d' :=
  congr (congrArg HA.biff e) f

theorem HA.all_equal (m n : Nat) (s t : Nat → Bool) (e : m = n) (each : ∀ x, s x = t x) :
    HA.all_below m s = HA.all_below n t :=
  HA.rewrite (fun n => HA.all_below m s = HA.all_below n t) m n e
    (HA.induction (fun m => HA.all_below m s = HA.all_below m t) (Eq.refl true)
      (fun m ih => (congr (congrArg HA.band ih) (each m) :)) m)

theorem HA.some_equal (m n : Nat) (s t : Nat → Bool) (e : m = n) (each : ∀ x, s x = t x) :
    HA.some_below m s = HA.some_below n t :=
  HA.rewrite (fun n => HA.some_below m s = HA.some_below n t) m n e
    (HA.induction (fun m => HA.some_below m s = HA.some_below m t) (Eq.refl false)
      (fun m ih => (congr (congrArg HA.bor ih) (each m) :)) m)

theorem HA.and_under (A B C : Prop) (e : A → (B ↔ C)) : A ∧ B ↔ A ∧ C :=
  Iff.intro (fun h => And.intro h.1 ((e h.1).1 h.2)) (fun h => And.intro h.1 ((e h.1).2 h.2))

theorem HA.imp_under (A B C : Prop) (e : A → (B ↔ C)) : (A → B) ↔ (A → C) :=
  Iff.intro (fun f a => (e a).1 (f a)) (fun f a => (e a).2 (f a))

theorem HA.or_under (A B C : Prop) (d : A ∨ ¬A) (e : ¬A → (B ↔ C)) : A ∨ B ↔ A ∨ C :=
  HA.or_e _ _ _ d (fun a => Iff.intro (fun _ => Or.inl a) (fun _ => Or.inl a))
    (fun k => HA.or_congr (HA.same_as A) (e k))

theorem HA.iff_alike {A B C D : Prop} (e : A ↔ C) (f : B ↔ D) : (A ↔ B) ↔ (C ↔ D) :=
  Iff.intro (fun h => (e.symm.trans h).trans f) (fun h => (e.trans h).trans f.symm)

noncomputable abbrev HA.pick {A : Type} (first : A) (rest : Nat → A) (i : Nat) : A :=
  @Nat.casesOn (fun _ => A) i first rest

def HA.no_more : Nat → Nat := fun _ => 0

noncomputable def HA.provided {A : Type} (default : A) (c : Bool) : (c = true → A) → A :=
  @Bool.rec (fun c => (c = true → A) → A) (fun _ => default) (fun k => k (Eq.refl true)) c

theorem HA.provided_is {A : Type} (default : A) (c : Bool) :
    ∀ (k : c = true → A) (r : c = true), HA.provided default c k = k r :=
  HA.by_test (fun c => ∀ (k : c = true → A) (r : c = true), HA.provided default c k = k r) c
    (fun _ _ => Eq.refl _)
    (fun _ r => Bool.noConfusion r)

def HA.ends (D : Type) (before : D → D → Bool) : D → Prop :=
  Acc (fun y x => before y x = true)

theorem HA.ends_if (D : Type) (before : D → D → Bool) (x : D)
    (h : ∀ y, before y x = true → HA.ends D before y) : HA.ends D before x := Acc.intro x h

noncomputable def HA.descending (D : Type) (R : D → Type) (default : ∀ x, R x)
    (steps : (∀ y, R y) → ∀ x, R x) (before : D → D → Bool) (x : D) (a : HA.ends D before x) :
    R x :=
  @Acc.rec D (fun y x => before y x = true) (fun x _ => R x)
    (fun x _ ih => steps (fun y => HA.provided (default y) (before y x) (ih y)) x) x a

noncomputable def HA.iterated (D : Type) (R : D → Type) (steps : (∀ y, R y) → ∀ x, R x)
    (doublings : Nat) : (∀ y, R y) → ∀ x, R x :=
  @Nat.rec (fun _ => (∀ y, R y) → ∀ x, R x) steps (fun _ half f => half (half f)) doublings

noncomputable def HA.recursion (doublings : Nat) (D : Type) (R : D → Type)
    (default : ∀ x, R x) (steps : (∀ y, R y) → ∀ x, R x) (before : D → D → Bool)
    (all_end : ∀ x, HA.ends D before x) : ∀ x, R x :=
  HA.iterated D R steps doublings (fun y => HA.descending D R default steps before y (all_end y))

def HA.respects (D : Type) (R : D → Type) (E : ∀ x, R x → R x → Prop)
    (steps : (∀ y, R y) → ∀ x, R x) (before : D → D → Bool) (f g : ∀ y, R y) (x : D) : Prop :=
  (∀ y, before y x = true → E y (f y) (g y)) → E x (steps f x) (steps g x)

theorem HA.unfolds (doublings : Nat) (D : Type) (R : D → Type) (E : ∀ x, R x → R x → Prop)
    (turn : ∀ x a b, E x a b → E x b a)
    (join : ∀ x a b c, E x a b → E x b c → E x a c) (default : ∀ x, R x)
    (steps : (∀ y, R y) → ∀ x, R x) (before : D → D → Bool) (all_end : ∀ x, HA.ends D before x)
    (near : ∀ f g x, HA.respects D R E steps before f g x) (x : D) :
    E x (HA.recursion doublings D R default steps before all_end x)
      (steps (HA.recursion doublings D R default steps before all_end) x) :=
  let g : ∀ y, R y := fun y => HA.descending D R default steps before y (all_end y);
  have stay : ∀ x, E x (g x) (g x) :=
    (fun x => @Acc.rec D (fun y x => before y x = true)
      (fun x a => E x (HA.descending D R default steps before x a)
        (HA.descending D R default steps before x a))
      (fun x _ ih => near (fun y => HA.provided (default y) (before y x) (fun _ => g y))
        (fun y => HA.provided (default y) (before y x) (fun _ => g y)) x
        (fun y r => @Eq.rec (R y) (g y) (fun u _ => E y u u) (ih y r) _
          (Eq.symm (HA.provided_is (default y) _ (fun _ => g y) r))))
      x (all_end x));
  have one_more : ∀ f : ∀ y, R y, (∀ y, E y (f y) (g y)) → ∀ x, E x (steps f x) (g x) :=
    (fun f h x => @Acc.rec D (fun y x => before y x = true)
      (fun x a => E x (steps f x) (HA.descending D R default steps before x a))
      (fun x _ _ => near f (fun y => HA.provided (default y) (before y x) (fun _ => g y)) x
        (fun y r => @Eq.rec (R y) (g y) (fun u _ => E y (f y) u) (h y) _
          (Eq.symm (HA.provided_is (default y) _ (fun _ => g y) r))))
      x (all_end x));
  have many_more : ∀ x, E x (HA.recursion doublings D R default steps before all_end x) (g x) :=
    (HA.induction (fun n => ∀ f : ∀ y, R y,
      (∀ y, E y (f y) (g y)) → ∀ x, E x (HA.iterated D R steps n f x) (g x))
      one_more (fun _ ih f h => ih _ (ih f h)) doublings g stay);
  join _ _ _ _ (many_more x) (turn _ _ _ (one_more _ many_more x))

theorem HA.value_unfolds (doublings : Nat) (D : Type) (R : D → Type) (default : ∀ x, R x)
    (steps : (∀ y, R y) → ∀ x, R x) (before : D → D → Bool) (all_end : ∀ x, HA.ends D before x)
    (near : ∀ f g x, HA.respects D R (fun _ => Eq) steps before f g x) (x : D) :
    HA.recursion doublings D R default steps before all_end x =
      steps (HA.recursion doublings D R default steps before all_end) x :=
  HA.unfolds doublings D R (fun _ => Eq) (fun _ _ _ => Eq.symm)
    (fun _ _ _ _ => Eq.trans) default steps before all_end near x

theorem HA.bounded_unfolds (doublings : Nat) (D : Type) (R : D → Type) (B : ∀ x, R x → Prop)
    (default : ∀ x, R x) (steps : (∀ y, R y) → ∀ x, R x) (before : D → D → Bool)
    (all_end : ∀ x, HA.ends D before x)
    (near : ∀ f g x, HA.respects D R (fun x a b => a = b ∧ B x b) steps before f g x) (x : D) :
    HA.recursion doublings D R default steps before all_end x =
      steps (HA.recursion doublings D R default steps before all_end) x :=
  (HA.unfolds doublings D R (fun x a b => a = b ∧ B x b)
    (fun x _ _ h => And.intro (Eq.symm h.1) (HA.carried (B x) (Eq.symm h.1) h.2))
    (fun _ _ _ _ h k => And.intro (Eq.trans h.1 k.1) k.2) default steps before all_end near x).1

theorem HA.truth_unfolds (doublings : Nat) (D : Type) (default : D → Prop)
    (steps : (D → Prop) → D → Prop) (before : D → D → Bool) (all_end : ∀ x, HA.ends D before x)
    (near : ∀ f g x, HA.respects D (fun _ => Prop) (fun _ => Iff) steps before f g x) (x : D) :
    HA.recursion doublings D (fun _ => Prop) default steps before all_end x ↔
      steps (HA.recursion doublings D (fun _ => Prop) default steps before all_end) x :=
  HA.unfolds doublings D (fun _ => Prop) (fun _ => Iff) (fun _ _ _ => Iff.symm)
    (fun _ _ _ _ => Iff.trans) default steps before all_end near x

theorem HA.left_of {A B : Prop} (a : A) : A ∨ B := Or.inl a

theorem HA.right_of {A B : Prop} (b : B) : A ∨ B := Or.inr b

theorem HA.paired {A B : Prop} (a : A) (b : B) : A ∧ B := And.intro a b

theorem HA.witness {A : Type} {P : A → Prop} (t : A) (h : P t) : ∃ x, P x :=
  Exists.intro t h
