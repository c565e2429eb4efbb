(* The twin of sort.trs. *)
let rec halves xs ys zs = match xs with [] -> ys, zs | x :: xs -> halves xs (x :: zs) ys
let rec merge (xs : int list) ys = match xs, ys with
  | [], zs | zs, [] -> zs
  | x :: xs', y :: ys' -> if x <= y then x :: merge xs' ys else y :: merge xs ys'
let rec merge_sort = function
  | [] | [_] as xs -> xs
  | xs -> let ys, zs = halves xs [] [] in merge (merge_sort ys) (merge_sort zs)

let rec partition (p : int) xs low high = match xs with
  | [] -> low, high
  | x :: xs -> if x < p then partition p xs (x :: low) high else partition p xs low (x :: high)
let rec quick_sort xs rest = match xs with
  | [] -> rest
  | p :: xs -> let low, high = partition p xs [] [] in quick_sort low (p :: quick_sort high rest)

let next s = (s * 48271 + 11) mod 2147483647
let rec random n s xs = if n = 0 then xs else random (n - 1) (next s) (s :: xs)
let rec checksum xs a = match xs with [] -> a | x :: xs -> checksum xs ((a * 31 + x) mod 1000000007)
let rec rounds n a =
  if n = 0 then a else
    let b = checksum (merge_sort (random 20000 a [])) a in
    rounds (n - 1) (checksum (quick_sort (random 20000 b []) []) b)
let () = Printf.printf "%d\n" (rounds (int_of_string Sys.argv.(1)) 1)
