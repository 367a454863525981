(** The checker is sound. Result.v applies this theorem, and draws the claim of its goal from it by linear arithmetic.
    The statement rests on Probability.v and Vocabulary.v alone: nothing that [check] calls has to be trusted. *)
From Ppib Require Export Checker.

Theorem check_sound secrets targets table requirement certificate b k its_rate its_utility :
  check secrets targets table requirement certificate b k its_rate its_utility = true ->
  let source := source_of secrets targets table in
  joint_distribution /\
  (forall m z, channel nX m z -> meets requirement m z ->
     0 <= utility m z <= rate m z /\ rate m z <= Q2R (most_rate b) /\ utility m z <= Q2R (most_utility b) /\
     Q2R (least_objective b) <= rate m z - Q2R (beta b) * utility m z) /\
  (exists m z, channel nX m z /\ meets requirement m z /\ rate m z <= Q2R its_rate /\ Q2R its_utility <= utility m z).
Proof.
  intros [[counted%valid_describes attained]%andb_prop bounded]%andb_prop source. split; [apply counted | split].
  - intros m z. exact (bounds_sound _ counted _ _ _ m z bounded).
  - exists (symbols k), (probabilities k). exact (attains_sound _ counted _ _ _ _ attained).
Qed.

(** The hypothesis can be met. With X = Y = S a fair bit and β = 2, nothing private is better than a constant. *)
Example check_passes :
  check 2 2 [[[1; 0]; [0; 0]]; [[0; 0]; [0; 1]]]%Z Private
    {| price := 1; potentials := [0; 0]%float;
       planes := [[plane [0; 0] [[1; 1]] 2]]%float; tree := Leaf 0 0 |}
    {| beta := 2; least_objective := -3; most_rate := 0.000001; most_utility := 0.7 |}
    {| symbols := 1; denominator := 1; numerators := [[1%bigZ]; [1%bigZ]] |} 0 0 = true.
Proof. vm_compute. reflexivity. Qed.
