(* The twin of bignum.trs. *)
let base = 10000
let rec digits n = if n = 0 then [] else n mod base :: digits (n / base)

let rec add xs ys carry = match xs, ys with
  | [], zs | zs, [] -> if carry = 0 then zs else add [carry] zs 0
  | x :: xs, y :: ys -> let s = x + y + carry in s mod base :: add xs ys (s / base)
let rec scale xs k carry = match xs with
  | [] -> digits carry
  | x :: xs -> let p = x * k + carry in p mod base :: scale xs k (p / base)
let rec mul xs ys = match xs with
  | [] -> []
  | 0 :: xs -> 0 :: mul xs ys
  | x :: xs -> add (scale ys x 0) (0 :: mul xs ys) 0

let digit x xs = match x, xs with 0, [] -> [] | _ -> x :: xs
let rec divide xs k = match xs with
  | [] -> [], 0
  | x :: xs -> let qs, r = divide xs k in let p = r * base + x in digit (p / k) qs, p mod k

let rec product low high =
  if low = high then digits low
  else let middle = (low + high) / 2 in mul (product low middle) (product (middle + 1) high)
let rec divide_down xs k =
  if k = 1 then xs else match divide xs k with qs, 0 -> divide_down qs (k - 1) | _ -> assert false
let binomial n k = divide_down (product (n - k + 1) n) k

let rec checksum xs a = match xs with [] -> a | x :: xs -> checksum xs ((a * 31 + x) mod 1000003)
let rec rounds n a = if n = 0 then a else rounds (n - 1) (checksum (binomial (1000000 + n * 1000) 1000) a)
let () = Printf.printf "%d\n" (rounds (int_of_string Sys.argv.(1)) 0)
