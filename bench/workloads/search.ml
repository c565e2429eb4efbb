(* search N: search.trs in OCaml. *)
type nat = Z | S of nat

let rec plus m n = match m with Z -> n | S m -> S (plus m n)
let rec half = function S (S n) -> S (half n) | _ -> Z

let rec at_most m n =
  match (m, n) with Z, _ -> true | S _, Z -> false | S m, S n -> at_most m n

let rec fib = function S (S n as m) -> plus (fib m) (fib n) | n -> n

let rec search f value low high =
  if at_most high (S low) then low
  else
    let middle = half (plus low high) in
    if at_most (f middle) value then search f value middle high else search f value low middle

let rec of_int i = if i = 0 then Z else S (of_int (i - 1))
let rec render = function Z -> "z" | S n -> "s(" ^ render n ^ ")"

let () =
  let n = of_int (int_of_string Sys.argv.(1)) in
  print_endline (render (search fib (fib n) Z (plus (S n) (S n))))
