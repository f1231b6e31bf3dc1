access(all) contract interface ViewResolver {
    access(all) resource interface Resolver {
        access(all) view fun getViews(): [Type]
        access(all) fun resolveView(_ view: Type): AnyStruct?
    }

    access(all) resource interface ResolverCollection {
        access(all) view fun borrowViewResolver(id: UInt64): &{Resolver}? { return nil }
        access(all) view fun getIDs(): [UInt64] { return [] }
    }

    access(all) view fun getContractViews(resourceType: Type?): [Type]
    access(all) fun resolveContractView(resourceType: Type?, viewType: Type): AnyStruct?
}
