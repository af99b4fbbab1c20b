Require Lia ZifyBool ZifyNat.
Local Unset Lia Cache.
Module TheirLaws.
Import Lia.
Ltac plainly := solve [reflexivity | congruence | tauto | auto | lia | f_equal; lia].
Ltac finish := solve [plainly | intuition plainly].
Ltac split_innermost :=
  match goal with
  | |- context [match ?x with _ => _ end] =>
    lazymatch x with context [match _ with _ => _ end] => fail | _ => destruct x eqn:? end
  end.
Ltac unfold_once :=
  let rec head t := lazymatch t with ?f _ => head f | _ => t end in
  lazymatch goal with
  | |- ?l = _ => let f := head l in first [progress cbn [f] | unfold f at 1]
  | |- ?l <-> _ => let f := head l in first [progress cbn [f] | unfold f at 1]
  end.
Ltac by_branches := repeat first [finish | split_innermost]; fail.
Ltac by_unfolding := first [finish | unfold_once; by_branches | cbn; by_branches].
Ltac by_cases equation :=
  first [rewrite equation; by_branches | by_unfolding | match goal with x : _ |- _ => destruct x; by_unfolding end].
Ltac by_rule := solve [econstructor; eauto | econstructor; finish].
Ltac by_induction := match goal with h : _ |- _ => induction h; solve [eauto] end.
End TheirLaws.
