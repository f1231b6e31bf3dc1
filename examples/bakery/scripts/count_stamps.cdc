import "Bakery"

pub fun main(customer: Address): Int {
    let card = getAccount(customer).getCapability(Bakery.CardPublicPath).borrow<&{Bakery.CardPublic}>()
    return card?.count() ?? 0
}
