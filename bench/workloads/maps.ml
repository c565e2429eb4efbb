(* The twin of maps.trs. *)
module M = Map.Make (Int)
let next s = (s * 48271 + 11) mod 2147483647
let rec fill n s m = if n = 0 then m else fill (n - 1) (next s) (M.add s n m)
let rec total n s m a = if n = 0 then a else total (n - 1) (next s) m ((a * 31 + M.find s m) mod 1000003)
let rec thin n s m = if n = 0 then m else thin (n - 1) (next (next s)) (M.remove s m)
let () =
  let n = int_of_string Sys.argv.(1) in
  let m = fill n 1 M.empty in
  Printf.printf "%d\n" (total n 1 m 0 + M.cardinal (thin (n / 2) 1 m))
