CREATE FUNCTION public.content_makers_keep() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
        DECLARE _last record;
        BEGIN
            SELECT * INTO _last FROM "content_makers" AS _saved WHERE _saved.id = NEW.id
                ORDER BY _saved.updated_at DESC LIMIT 1;
            IF FOUND THEN NEW."guild" := coalesce(NEW."guild", _last."guild"); END IF;
            RETURN NEW;
        END $$;
CREATE TABLE public.content_exhibits (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    status text,
    path text,
    title jsonb,
    story jsonb,
    notes text,
    number integer,
    weight double precision,
    price numeric,
    is_fragile boolean,
    made_on date,
    acquired_at timestamp with time zone,
    wing text,
    materials text[] DEFAULT '{}'::text[] NOT NULL,
    extra jsonb,
    maker uuid,
    restorers uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    keeper uuid,
    guides uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    photo uuid,
    papers uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    size jsonb,
    loans jsonb,
    panels jsonb,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    _words_f4c1df8c5855 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN (((setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"((COALESCE((title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)) = length(COALESCE("left"((COALESCE((title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text))) THEN COALESCE("left"((COALESCE((title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"((COALESCE((title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'A'::"char") || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"((COALESCE((story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)) = length(COALESCE("left"((COALESCE((story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text))) THEN COALESCE("left"((COALESCE((story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"((COALESCE((story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'C'::"char")) || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)) = length(COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text))) THEN COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char")) || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text)) = length(COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text))) THEN COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char"))
    ELSE NULL::tsvector
END) STORED,
    _words_fe31f9ec87aa tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(notes, 200000), ''::text)) = length(COALESCE("left"(notes, 200000), ''::text))) THEN COALESCE("left"(notes, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(notes, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char")
    ELSE NULL::tsvector
END) STORED,
    _words_097baae24169 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN (((setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)) = length(COALESCE("left"((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text))) THEN COALESCE("left"((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'A'::"char") || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"((COALESCE((story -> 'fr'::text), (story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)) = length(COALESCE("left"((COALESCE((story -> 'fr'::text), (story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text))) THEN COALESCE("left"((COALESCE((story -> 'fr'::text), (story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"((COALESCE((story -> 'fr'::text), (story -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'C'::"char")) || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'fr'::text), ((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)) = length(COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'fr'::text), ((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text))) THEN COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'fr'::text), ((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"((COALESCE(((size -> 'note'::text) -> 'fr'::text), ((size -> 'note'::text) -> 'en'::text)) #>> '{}'::text[]), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char")) || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text)) = length(COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text))) THEN COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(regexp_replace((jsonb_path_query_array(panels, '$[*]?(@."block_type" == "quote")."text"?(@.type() == "string")'::jsonpath))::text, '\\(u[0-9a-f]{4}|.)'::text, ' '::text, 'g'::text), 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char"))
    ELSE NULL::tsvector
END) STORED
);
CREATE TABLE public.content_makers (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    name text,
    guild text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    email text,
    passport text,
    _words_30cccc30ab57 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(name, 200000), ''::text)) = length(COALESCE("left"(name, 200000), ''::text))) THEN COALESCE("left"(name, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(name, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'A'::"char")
    ELSE NULL::tsvector
END) STORED,
    _words_b1114fb2a5e0 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN (setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(email, 200000), ''::text)) = length(COALESCE("left"(email, 200000), ''::text))) THEN COALESCE("left"(email, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(email, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char") || setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(passport, 200000), ''::text)) = length(COALESCE("left"(passport, 200000), ''::text))) THEN COALESCE("left"(passport, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(passport, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'B'::"char"))
    ELSE NULL::tsvector
END) STORED
);
CREATE TABLE public.content_opening (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    hours text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    _words_c1d45b8f1048 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(hours, 200000), ''::text)) = length(COALESCE("left"(hours, 200000), ''::text))) THEN COALESCE("left"(hours, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(hours, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'A'::"char")
    ELSE NULL::tsvector
END) STORED
);
CREATE TABLE public.content_rooms (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    tenant text,
    code text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    _words_213c3111c780 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(code, 200000), ''::text)) = length(COALESCE("left"(code, 200000), ''::text))) THEN COALESCE("left"(code, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(code, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'A'::"char")
    ELSE NULL::tsvector
END) STORED
);
ALTER TABLE ONLY public.content_rooms ALTER COLUMN tenant SET (n_distinct=1);
CREATE TABLE public.content_signage (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    tenant text,
    greeting text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    _words_3a12e1fbcfd7 tsvector GENERATED ALWAYS AS (
CASE
    WHEN (is_latest OR is_live OR (deleted_at IS NOT NULL)) THEN setweight(to_tsvector('simple'::regconfig, regexp_replace(
    CASE
        WHEN (octet_length(COALESCE("left"(greeting, 200000), ''::text)) = length(COALESCE("left"(greeting, 200000), ''::text))) THEN COALESCE("left"(greeting, 200000), ''::text)
        ELSE translate(replace(replace(replace(regexp_replace(lower(NORMALIZE(COALESCE("left"(greeting, 200000), ''::text), NFKD)), '[\u0300-\u036f]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 'øłđıς'::text, 'oldiσ'::text)
    END, '[@./<>&-]'::text, ' '::text, 'g'::text)), 'A'::"char")
    ELSE NULL::tsvector
END) STORED
);
ALTER TABLE ONLY public.content_signage ALTER COLUMN tenant SET (n_distinct=1);
CREATE TABLE public.masthead_activity (
    id bigint NOT NULL,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    action text NOT NULL,
    actor_id uuid,
    actor_label text,
    tenant text,
    address text,
    request_id text NOT NULL,
    collection text,
    target_id text,
    version_id uuid,
    fields text[] NOT NULL,
    details jsonb
);
ALTER TABLE public.masthead_activity ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_activity_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_api_keys (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    number bigint NOT NULL,
    digest bytea NOT NULL,
    name text NOT NULL,
    prefix text NOT NULL,
    roles text[] NOT NULL,
    tenant text,
    created_by uuid,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone,
    last_used_at timestamp with time zone,
    revoked_at timestamp with time zone
);
ALTER TABLE public.masthead_api_keys ALTER COLUMN number ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_api_keys_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_assignments (
    user_id uuid NOT NULL,
    tenant text,
    role text NOT NULL,
    is_secondary boolean DEFAULT false NOT NULL
);
ALTER TABLE ONLY public.masthead_assignments REPLICA IDENTITY FULL;
CREATE UNLOGGED TABLE public.masthead_changes (
    transaction bigint NOT NULL,
    collection text NOT NULL,
    id uuid NOT NULL,
    tenant text,
    "position" bigint NOT NULL,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    before jsonb,
    after jsonb
);
ALTER TABLE public.masthead_changes ALTER COLUMN "position" ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_changes_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_claims (
    collection text NOT NULL,
    field text NOT NULL,
    digest bytea NOT NULL,
    document_id uuid NOT NULL
);
CREATE TABLE public.masthead_file_uses (
    file_id uuid NOT NULL,
    version_id uuid NOT NULL,
    collection text NOT NULL,
    document_id uuid NOT NULL
);
CREATE TABLE public.masthead_files (
    id uuid NOT NULL,
    name text NOT NULL,
    size bigint NOT NULL,
    mime_type text NOT NULL,
    width integer,
    height integer,
    tenant text,
    reserved_for text,
    uploaded_by uuid,
    expires_at timestamp with time zone
);
CREATE TABLE public.masthead_grants (
    revision uuid DEFAULT gen_random_uuid() NOT NULL
);
ALTER TABLE ONLY public.masthead_grants REPLICA IDENTITY FULL;
CREATE TABLE public.masthead_heads (
    collection text NOT NULL,
    id uuid NOT NULL,
    tenant text
);
CREATE TABLE public.masthead_layouts (
    collection text NOT NULL,
    layout jsonb NOT NULL
);
CREATE TABLE public.masthead_outside_identities (
    issuer text NOT NULL,
    subject text NOT NULL,
    user_id uuid NOT NULL
);
CREATE TABLE public.masthead_refresh_tokens (
    digest bytea NOT NULL,
    session_id uuid NOT NULL,
    spent_at timestamp with time zone,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.masthead_revision (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.masthead_roles (
    machine_name text NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    version_id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    description text,
    "position" integer NOT NULL,
    is_default boolean DEFAULT false NOT NULL,
    abilities text[] DEFAULT '{}'::text[] NOT NULL,
    policies jsonb DEFAULT '[]'::jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_sessions (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    user_id uuid NOT NULL,
    address text,
    user_agent text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    refreshed_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.masthead_tenants (
    slug text NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_throttles (
    key text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    blocked_until timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_users (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    version_id uuid DEFAULT gen_random_uuid() NOT NULL,
    number bigint NOT NULL,
    email text,
    username text,
    given_name text,
    family_name text,
    preferred_locale text,
    remember_me boolean DEFAULT false NOT NULL,
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    is_staff boolean DEFAULT false NOT NULL,
    is_super_admin boolean DEFAULT false NOT NULL,
    is_enabled boolean DEFAULT true NOT NULL,
    is_email_verified boolean DEFAULT false NOT NULL,
    password_hash text,
    password_set_at timestamp with time zone DEFAULT now() NOT NULL,
    last_sign_in_at timestamp with time zone,
    last_sign_in_address text,
    failed_sign_ins integer DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.masthead_users ALTER COLUMN number ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_users_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('96bd17ce-d3a7-461e-ad3e-78a1d76f3615', '324c2078-fd7f-4e66-9e9c-28a74c70fd82', '2026-12-24 18:06:00.140927+00', '2026-12-24 18:06:00.140927+00', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, 'draft', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 12.5, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', '37ab0db9-1b11-4b3a-b2b4-739b4c0377d3', '{ef80c78a-3f7b-4b1b-ba2a-f858752fdae3,37ab0db9-1b11-4b3a-b2b4-739b4c0377d3}', '0a362fa8-894d-44c7-908a-26862ccd4fd9', '{0a362fa8-894d-44c7-908a-26862ccd4fd9,471ecb66-d656-4c77-928c-8ba96a620b88}', '19cbe1aa-f3d5-4c00-8d80-27f52e2b2557', '{73539290-1536-434a-a808-8c5edc1240c2}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "a3436079-d367-4c39-8ba8-d79250634da3", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "30bf19d0-d84f-4c16-9c55-36bf9d6ab5b3", "since": null, "back_at": null}]', '[{"by": "ef80c78a-3f7b-4b1b-ba2a-f858752fdae3", "id": "424a43df-21bc-4902-a033-a1acbd2423f2", "text": "Tempus fugit", "block_type": "quote"}, {"id": "7cdc17e1-b079-4b2d-8646-0136d5c4cb6d", "image": "e7b7a3c1-91ec-4ec7-88b4-f6ef7cbe5ef9", "block_type": "figure"}]', false, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('96bd17ce-d3a7-461e-ad3e-78a1d76f3615', '7c511c48-8294-455f-9de7-7b78d00a79ef', '2026-12-24 18:06:00.140927+00', '2026-12-24 18:06:00.188045+00', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, 'published', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', '37ab0db9-1b11-4b3a-b2b4-739b4c0377d3', '{ef80c78a-3f7b-4b1b-ba2a-f858752fdae3,37ab0db9-1b11-4b3a-b2b4-739b4c0377d3}', '0a362fa8-894d-44c7-908a-26862ccd4fd9', '{0a362fa8-894d-44c7-908a-26862ccd4fd9,471ecb66-d656-4c77-928c-8ba96a620b88}', '19cbe1aa-f3d5-4c00-8d80-27f52e2b2557', '{73539290-1536-434a-a808-8c5edc1240c2}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "a3436079-d367-4c39-8ba8-d79250634da3", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "30bf19d0-d84f-4c16-9c55-36bf9d6ab5b3", "since": null, "back_at": null}]', '[{"by": "ef80c78a-3f7b-4b1b-ba2a-f858752fdae3", "id": "424a43df-21bc-4902-a033-a1acbd2423f2", "text": "Tempus fugit", "block_type": "quote"}, {"id": "7cdc17e1-b079-4b2d-8646-0136d5c4cb6d", "image": "e7b7a3c1-91ec-4ec7-88b4-f6ef7cbe5ef9", "block_type": "figure"}]', false, true);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('96bd17ce-d3a7-461e-ad3e-78a1d76f3615', 'ac4ad71f-876d-499d-a302-e2801501bd97', '2026-12-24 18:06:00.140927+00', '2026-12-24 18:06:00.199972+00', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, 'draft', 'water-clock', '{"en": "Great water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 8, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', '37ab0db9-1b11-4b3a-b2b4-739b4c0377d3', '{ef80c78a-3f7b-4b1b-ba2a-f858752fdae3,37ab0db9-1b11-4b3a-b2b4-739b4c0377d3}', '0a362fa8-894d-44c7-908a-26862ccd4fd9', '{0a362fa8-894d-44c7-908a-26862ccd4fd9,471ecb66-d656-4c77-928c-8ba96a620b88}', '19cbe1aa-f3d5-4c00-8d80-27f52e2b2557', '{73539290-1536-434a-a808-8c5edc1240c2}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "a3436079-d367-4c39-8ba8-d79250634da3", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "30bf19d0-d84f-4c16-9c55-36bf9d6ab5b3", "since": null, "back_at": null}]', '[{"by": "ef80c78a-3f7b-4b1b-ba2a-f858752fdae3", "id": "424a43df-21bc-4902-a033-a1acbd2423f2", "text": "Tempus fugit", "block_type": "quote"}, {"id": "7cdc17e1-b079-4b2d-8646-0136d5c4cb6d", "image": "e7b7a3c1-91ec-4ec7-88b4-f6ef7cbe5ef9", "block_type": "figure"}]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('d8a95098-16df-4bc4-9d0c-45a5816a0d55', 'd8d4f010-b624-494c-b259-d9bb56fed352', '2026-12-24 18:06:00.212244+00', '2026-12-24 18:06:00.217922+00', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, 'in_review', 'globe', '{"en": "Globe"}', '{}', NULL, 20, NULL, NULL, false, NULL, NULL, 'west', '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('dd02ba09-8d85-4ee6-88b1-05f6ee25b937', 'b37978f4-8fea-4ef2-aa5c-6666ec04a2b6', '2026-12-24 18:06:00.222634+00', '2026-12-24 18:06:00.222634+00', '471ecb66-d656-4c77-928c-8ba96a620b88', '2026-12-24 18:06:00.227814+00', '471ecb66-d656-4c77-928c-8ba96a620b88', 'draft', 'vase', '{"en": "Vase"}', '{}', NULL, 30, NULL, NULL, false, NULL, NULL, NULL, '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', false, false);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('37ab0db9-1b11-4b3a-b2b4-739b4c0377d3', 'bd835307-3e50-439b-b51e-76cc9f748b28', '2026-12-24 18:05:59.304247+00', '2026-12-24 18:05:59.304247+00', NULL, NULL, NULL, 'Ines', 'Clockmakers', true, true, NULL, NULL);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('ef80c78a-3f7b-4b1b-ba2a-f858752fdae3', '40c823f0-4841-4d4b-820e-837c8cd839c0', '2026-12-24 18:06:00.084369+00', '2026-12-24 18:06:00.084369+00', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, 'Omar', NULL, true, true, 'Omar@Example.com', 'X123');
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', 'c02882d2-236a-59b5-acbe-8d00412250d2', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'closed', false, false);
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', 'c7e1a475-546e-47fd-b474-194f503b40b8', '1970-01-01 00:00:00+00', '2026-12-24 18:06:00.28496+00', NULL, NULL, NULL, '9 to 5', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('b65e6ae6-af8c-43c1-aace-aff29105d9bb', '8ed42b2a-1220-4073-abd1-50fe6266d19b', '2026-12-24 18:06:00.235512+00', '2026-12-24 18:06:00.235512+00', NULL, NULL, NULL, 'north', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('3caa3c35-3ac6-41ef-a128-008e93f3bfd6', '24e0a485-b521-4332-a60b-a2b2304c416d', '2026-12-24 18:06:00.267611+00', '2026-12-24 18:06:00.267611+00', NULL, NULL, NULL, 'south', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('159ef63a-dcfa-4a82-a28d-f1e91b76c9d4', '57837e79-d761-4217-b49c-be4976cde03c', '2026-12-24 18:06:00.27346+00', '2026-12-24 18:06:00.27346+00', NULL, NULL, NULL, 'north', 'B2', true, true);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'north', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'a0f9a290-576e-4135-a297-260da0526fa7', '1970-01-01 00:00:00+00', '2026-12-24 18:06:00.259578+00', NULL, NULL, NULL, 'north', 'Hei', true, true);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'south', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'a4cf96ce-9fad-4726-a892-f4274bd25a3a', '1970-01-01 00:00:00+00', '2026-12-24 18:06:00.271091+00', NULL, NULL, NULL, 'south', 'Hola', true, true);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (1, '2026-12-24 18:05:59.320511+00', 'document.create', NULL, 'test', NULL, NULL, 'f9805197b29e9d8b2d555d50', 'makers', '37ab0db9-1b11-4b3a-b2b4-739b4c0377d3', 'bd835307-3e50-439b-b51e-76cc9f748b28', '{name,guild}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (2, '2026-12-24 18:05:59.823887+00', 'tenant.create', NULL, 'test', 'north', NULL, 'a7eab8ef72198d232bc32d6e', NULL, 'north', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (3, '2026-12-24 18:05:59.826571+00', 'tenant.create', NULL, 'test', 'south', NULL, '1e35f9acf0e34ad2a0660cdc', NULL, 'south', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (4, '2026-12-24 18:05:59.831526+00', 'role.create', NULL, 'test', NULL, NULL, '76dcdf768f9683ed4f22520b', NULL, 'guard', NULL, '{machine_name,name,description}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (5, '2026-12-24 18:05:59.83459+00', 'role.setAbilities', NULL, 'test', NULL, NULL, '0d7ea1bec9059fe6f095ec70', NULL, 'guard', NULL, '{abilities}', '{"added": ["collections.rooms.*", "globals.signage.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (6, '2026-12-24 18:05:59.837662+00', 'role.setPolicies', NULL, 'test', NULL, NULL, 'ab7e6c7d3c48805d76111b76', NULL, 'guard', NULL, '{policies}', '{"added": ["deny collections.rooms.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (7, '2026-12-24 18:05:59.841459+00', 'role.create', NULL, 'test', NULL, NULL, '974a920be10672dcb1d64037', NULL, 'keeper', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (8, '2026-12-24 18:05:59.844012+00', 'role.setAbilities', NULL, 'test', NULL, NULL, '3c67c6be5d016cee411355e5', NULL, 'keeper', NULL, '{abilities}', '{"added": ["collections.exhibits.readDrafts"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (9, '2026-12-24 18:05:59.877743+00', 'role.setPolicies', NULL, 'test', NULL, NULL, 'a0edeedb7a23f079c600ccfa', NULL, 'keeper', NULL, '{policies}', '{"added": ["allow collections.exhibits.update"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (10, '2026-12-24 18:05:59.926087+00', 'user.create', NULL, 'test', NULL, NULL, 'b8746b524a7a86dca75a3133', NULL, '9938c879-56e2-4df1-b5d0-4378b940cef6', NULL, '{email,is_staff,password,is_super_admin}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (11, '2026-12-24 18:05:59.969716+00', 'user.create', NULL, 'test', NULL, NULL, '99fe54a0e83197420d0eb97a', NULL, '638788e1-c2f4-43ba-8a77-4d167ff07e82', NULL, '{email,is_staff,password,is_enabled}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (12, '2026-12-24 18:06:00.00655+00', 'user.create', NULL, 'test', NULL, NULL, '4d71bceeb7afeca2782d337c', NULL, '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, '{email,is_staff,password,given_name,roles}', '{"roles": ["curator"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (13, '2026-12-24 18:06:00.041535+00', 'user.create', NULL, 'test', NULL, NULL, '50057f8e52a9a37197c1e42a', NULL, '0a362fa8-894d-44c7-908a-26862ccd4fd9', NULL, '{email,is_staff,password,attributes,roles}', '{"roles": ["keeper"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (14, '2026-12-24 18:06:00.04697+00', 'user.setRoles', NULL, 'test', 'north', NULL, '7d1c856b43b6b9cd9dbf7415', NULL, '0a362fa8-894d-44c7-908a-26862ccd4fd9', NULL, '{roles}', '{"added": ["guard"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (15, '2026-12-24 18:06:00.049768+00', 'role.create', NULL, 'test', NULL, NULL, 'fa32f1d20585dbd885f9d15f', NULL, 'guest', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (16, '2026-12-24 18:06:00.054164+00', 'role.create', NULL, 'test', NULL, NULL, '91214c31730f8b9b076a66ee', NULL, 'host', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (17, '2026-12-24 18:06:00.057516+00', 'role.setAbilities', NULL, 'test', NULL, NULL, '882dcbdd4c6184d8e4afa435', NULL, 'host', NULL, '{abilities}', '{"added": ["tenant.members.*"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (18, '2026-12-24 18:06:00.061531+00', 'apiKey.create', NULL, 'test', 'south', NULL, '5250985046302cd26911f32d', NULL, '6dc0f7a1-fd67-4fdc-b054-5c1ef0299e85', NULL, '{}', '{"roles": ["host"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (19, '2026-12-24 18:06:00.07259+00', 'user.setRoles', '6dc0f7a1-fd67-4fdc-b054-5c1ef0299e85', 'key:Reception', 'south', '127.0.0.1', '268689965799074f83df4717', NULL, '0a362fa8-894d-44c7-908a-26862ccd4fd9', NULL, '{roles}', '{"added": ["guest"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (20, '2026-12-24 18:06:00.108571+00', 'document.create', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, 'abde2fef9e9f2a1412929e0a', 'makers', 'ef80c78a-3f7b-4b1b-ba2a-f858752fdae3', '40c823f0-4841-4d4b-820e-837c8cd839c0', '{name,email,passport}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (21, '2026-12-24 18:06:00.117376+00', 'file.upload', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, 'af3692858b4038839722de6b', 'exhibits', '19cbe1aa-f3d5-4c00-8d80-27f52e2b2557', NULL, '{photo}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (22, '2026-12-24 18:06:00.128923+00', 'file.upload', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, 'c542ad7617f796058df4076a', 'exhibits', '73539290-1536-434a-a808-8c5edc1240c2', NULL, '{papers}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (23, '2026-12-24 18:06:00.132886+00', 'file.upload', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, '468cbfcd19d937cfcad001c5', 'exhibits', 'e7b7a3c1-91ec-4ec7-88b4-f6ef7cbe5ef9', NULL, '{panels.figure.image}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (24, '2026-12-24 18:06:00.164296+00', 'document.create', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, 'e04c05fca8d2a526ebd0115e', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615', '324c2078-fd7f-4e66-9e9c-28a74c70fd82', '{title,story,notes,number,weight,price,is_fragile,made_on,acquired_at,wing,materials,extra,maker,restorers,keeper,guides,photo,papers,size,loans,panels}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (25, '2026-12-24 18:06:00.182533+00', 'document.update', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, '465c0050a091170f0def027e', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615', '7c511c48-8294-455f-9de7-7b78d00a79ef', '{weight}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (26, '2026-12-24 18:06:00.194134+00', 'document.changeStatus', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, '04447220416082f3aec70757', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615', '7c511c48-8294-455f-9de7-7b78d00a79ef', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (27, '2026-12-24 18:06:00.208715+00', 'document.update', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, '12b39c759f284ad542004e21', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615', 'ac4ad71f-876d-499d-a302-e2801501bd97', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (28, '2026-12-24 18:06:00.216018+00', 'document.create', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, 'e5d4619f981e10ea9ea80433', 'exhibits', 'd8a95098-16df-4bc4-9d0c-45a5816a0d55', 'd8d4f010-b624-494c-b259-d9bb56fed352', '{title,number,wing}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (29, '2026-12-24 18:06:00.221271+00', 'document.changeStatus', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, '6ac930f311be785dee27a0d4', 'exhibits', 'd8a95098-16df-4bc4-9d0c-45a5816a0d55', 'd8d4f010-b624-494c-b259-d9bb56fed352', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (30, '2026-12-24 18:06:00.2256+00', 'document.create', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, 'd3af63aa9c1c7777d4afb787', 'exhibits', 'dd02ba09-8d85-4ee6-88b1-05f6ee25b937', 'b37978f4-8fea-4ef2-aa5c-6666ec04a2b6', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (31, '2026-12-24 18:06:00.231224+00', 'document.delete', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, '8acf7aad44a407a6bc2b24ef', 'exhibits', 'dd02ba09-8d85-4ee6-88b1-05f6ee25b937', 'b37978f4-8fea-4ef2-aa5c-6666ec04a2b6', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (32, '2026-12-24 18:06:00.245782+00', 'document.create', NULL, 'seed', 'north', NULL, 'f4118d9998f9be6aee8045fd', 'rooms', 'b65e6ae6-af8c-43c1-aace-aff29105d9bb', '8ed42b2a-1220-4073-abd1-50fe6266d19b', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (33, '2026-12-24 18:06:00.266512+00', 'document.update', NULL, 'seed', 'north', NULL, '5262f3a393fdd224ff2e7b58', 'signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'a0f9a290-576e-4135-a297-260da0526fa7', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (34, '2026-12-24 18:06:00.269234+00', 'document.create', NULL, 'seed', 'south', NULL, '20602c3465ae77377f46e0fe', 'rooms', '3caa3c35-3ac6-41ef-a128-008e93f3bfd6', '24e0a485-b521-4332-a60b-a2b2304c416d', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (35, '2026-12-24 18:06:00.272701+00', 'document.update', NULL, 'seed', 'south', NULL, 'fbc5a1a60f18d58e7ed4d9cc', 'signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'a4cf96ce-9fad-4726-a892-f4274bd25a3a', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (36, '2026-12-24 18:06:00.275111+00', 'document.create', NULL, 'seed', 'north', NULL, '32bb741964089c5980503cdb', 'rooms', '159ef63a-dcfa-4a82-a28d-f1e91b76c9d4', '57837e79-d761-4217-b49c-be4976cde03c', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (37, '2026-12-24 18:06:00.29197+00', 'document.update', NULL, 'seed', NULL, NULL, '447b72337a52c5cbce9ac337', 'opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', 'c7e1a475-546e-47fd-b474-194f503b40b8', '{hours}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (38, '2026-12-24 18:06:00.293214+00', 'action.call', NULL, NULL, NULL, NULL, '3d1e0c61f5dc09f064c36812', NULL, 'book_tour', NULL, '{}', '{"input": {"card": "[redacted]", "seats": 2}, "outcome": "OK", "durationMs": 0.3}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (39, '2026-12-24 18:06:00.295972+00', 'apiKey.create', NULL, 'test', 'south', NULL, '9a05d0a6bebe5fea07e56087', NULL, 'bc4e84cd-6fcc-4106-81fb-e641fce9f983', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (40, '2026-12-24 18:06:00.298072+00', 'apiKey.create', NULL, 'test', NULL, NULL, 'cbc2a57f96d326789b886fb6', NULL, 'ea642610-823b-4034-ac76-2b3479185307', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (41, '2026-12-24 18:06:00.300525+00', 'apiKey.revoke', NULL, 'test', NULL, NULL, 'ca8686a58d6d6e815c3ff43a', NULL, 'ea642610-823b-4034-ac76-2b3479185307', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (42, '2026-12-24 18:06:00.344145+00', 'session.signIn', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, NULL, '3f03480a748cd9c4e442f782', NULL, '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (43, '2026-12-24 18:06:00.36505+00', 'user.signUp', 'bbc1c0d1-bb65-42ff-b3f8-b18e24de5e03', NULL, NULL, '127.0.0.1', '20bbe0eccc839b44a71230f6', NULL, 'bbc1c0d1-bb65-42ff-b3f8-b18e24de5e03', NULL, '{}', '{"issuer": "https://id.example"}');
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('6dc0f7a1-fd67-4fdc-b054-5c1ef0299e85', 1, '\xf79e73fd63476b2a5b6096166a4265fe3b9f10ec60ecf46a318727b801f99e92', 'Reception', 'mhk_PaJ16-', '{host}', 'south', NULL, '2026-12-24 18:06:00.058111+00', NULL, '2026-12-24 18:06:00.063455+00', NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('bc4e84cd-6fcc-4106-81fb-e641fce9f983', 2, '\x7466f728f7bdc7f50755e2c7eefca7e1be617ff8fb698b1b25331ac7432a959c', 'Doors', 'mhk_7geNCQ', '{guard}', 'south', NULL, '2026-12-24 18:06:00.293497+00', NULL, NULL, NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('ea642610-823b-4034-ac76-2b3479185307', 3, '\x269d07d15356adc3ecafcd8d40afa4eec525465a3217b18c1f1b2b8489df3d9c', 'Old doors', 'mhk_P8pi8y', '{guard}', NULL, NULL, '2026-12-24 18:06:00.29666+00', NULL, NULL, '2026-12-24 18:06:00.298308+00');
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('471ecb66-d656-4c77-928c-8ba96a620b88', NULL, 'curator', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('0a362fa8-894d-44c7-908a-26862ccd4fd9', NULL, 'keeper', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('0a362fa8-894d-44c7-908a-26862ccd4fd9', 'north', 'guard', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('0a362fa8-894d-44c7-908a-26862ccd4fd9', 'south', 'guest', true);
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('makers', 'email', '\x852002ceae701d3424c96cbb3e5435d3d1c54e8eedf585b6afc659deda317a7e', 'ef80c78a-3f7b-4b1b-ba2a-f858752fdae3');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\xe323c4391350799c2543ea920c4260aada42ccbfbdf46ab3b73a158184a41ba1', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x9e491d81337cc8f636636916904e1c7b260b91263e269bebc6dd7d381a867ae4', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'price', '\x0775a579552c28c73deb42339bd47231d9f8618a57ab1016b0cd90b19431e2d1', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x279c542d29ffdfd67e63d1d2a0114b586f33b0a63c9fcd9ed33d8e0cb7a090bb', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x59c5a6b602ebfb8c4bf8c2bb9844125c460566204777dd10ef8e5b23f306044a', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x298f83743583107c071244bd5de19f40ad02e076326cc81575cde6b7d5aba9e4', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\xb6d8d431e3b37bb146ce05e2635516f891c37795a22beab57cd3ffe5f4845425', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\x87dd6d4caa581346f4ef1af888a5642828cb0b5679a8a3304dd9f7b292a56741', 'd8a95098-16df-4bc4-9d0c-45a5816a0d55');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x195ad62d1eadc165771cc4a36516cf26227acec1ae811fcd823c31b09a860be9', 'd8a95098-16df-4bc4-9d0c-45a5816a0d55');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x26f79b05ff4e381dedead3f175810c942495506da2eb5e4e08a886c40b170a70', 'd8a95098-16df-4bc4-9d0c-45a5816a0d55');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x6af9153ab6948ba578aa5cc523b906535bdab657217e4845e8ea8f931915420f', 'b65e6ae6-af8c-43c1-aace-aff29105d9bb');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\xdf5e63b0e60e76b029e0f4a8a8db4f2c8210c998eea5032ccdbc73a520487931', '3caa3c35-3ac6-41ef-a128-008e93f3bfd6');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x039bab6d8c1aba254ffbd575c0d82c06699e851783ab45d77578028acc498b0c', '159ef63a-dcfa-4a82-a28d-f1e91b76c9d4');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('19cbe1aa-f3d5-4c00-8d80-27f52e2b2557', '324c2078-fd7f-4e66-9e9c-28a74c70fd82', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('73539290-1536-434a-a808-8c5edc1240c2', '324c2078-fd7f-4e66-9e9c-28a74c70fd82', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('e7b7a3c1-91ec-4ec7-88b4-f6ef7cbe5ef9', '324c2078-fd7f-4e66-9e9c-28a74c70fd82', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('19cbe1aa-f3d5-4c00-8d80-27f52e2b2557', '7c511c48-8294-455f-9de7-7b78d00a79ef', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('73539290-1536-434a-a808-8c5edc1240c2', '7c511c48-8294-455f-9de7-7b78d00a79ef', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('e7b7a3c1-91ec-4ec7-88b4-f6ef7cbe5ef9', '7c511c48-8294-455f-9de7-7b78d00a79ef', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('19cbe1aa-f3d5-4c00-8d80-27f52e2b2557', 'ac4ad71f-876d-499d-a302-e2801501bd97', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('73539290-1536-434a-a808-8c5edc1240c2', 'ac4ad71f-876d-499d-a302-e2801501bd97', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('e7b7a3c1-91ec-4ec7-88b4-f6ef7cbe5ef9', 'ac4ad71f-876d-499d-a302-e2801501bd97', 'exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615');
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('19cbe1aa-f3d5-4c00-8d80-27f52e2b2557', 'clock.png', 68, 'image/png', 2, 1, NULL, NULL, '471ecb66-d656-4c77-928c-8ba96a620b88', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('73539290-1536-434a-a808-8c5edc1240c2', 'deed.txt', 13, 'text/plain', NULL, NULL, NULL, NULL, '471ecb66-d656-4c77-928c-8ba96a620b88', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('e7b7a3c1-91ec-4ec7-88b4-f6ef7cbe5ef9', 'f.png', 68, 'image/png', 2, 1, NULL, NULL, '471ecb66-d656-4c77-928c-8ba96a620b88', NULL);
INSERT INTO public.masthead_grants (revision) VALUES ('1ec29ee9-b64f-44b9-9a6d-03961c58e97a');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', '37ab0db9-1b11-4b3a-b2b4-739b4c0377d3', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', 'ef80c78a-3f7b-4b1b-ba2a-f858752fdae3', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', '96bd17ce-d3a7-461e-ad3e-78a1d76f3615', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', 'd8a95098-16df-4bc4-9d0c-45a5816a0d55', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', 'dd02ba09-8d85-4ee6-88b1-05f6ee25b937', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', 'b65e6ae6-af8c-43c1-aace-aff29105d9bb', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '3caa3c35-3ac6-41ef-a128-008e93f3bfd6', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '159ef63a-dcfa-4a82-a28d-f1e91b76c9d4', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', NULL);
INSERT INTO public.masthead_layouts (collection, layout) VALUES ('opening', '{"name": "opening", "fields": [{"kind": "Text", "name": "hours", "column_type": "TEXT"}], "indexes": ["content_opening_225872b5dd5f", "content_opening_38b466750a39", "content_opening_3e7db181a2a0", "content_opening_43ed1c2fb899", "content_opening_6b3547db3e40", "content_opening_c111b994b8b5", "content_opening_c90bfcedcf27"], "is_global": true, "search_columns": ["_words_c1d45b8f1048"]}');
INSERT INTO public.masthead_layouts (collection, layout) VALUES ('signage', '{"name": "signage", "fields": [{"kind": "Text", "name": "greeting", "column_type": "TEXT"}], "indexes": ["content_signage_2b2e185697a0", "content_signage_42e85012fde3", "content_signage_55e02a0cac14", "content_signage_570a9d69fe9e", "content_signage_8e50cf3000a6", "content_signage_91270a9739dd", "content_signage_95ba6694a838"], "is_global": true, "search_columns": ["_words_3a12e1fbcfd7"], "is_tenant_scoped": true}');
INSERT INTO public.masthead_layouts (collection, layout) VALUES ('makers', '{"name": "makers", "fields": [{"kind": "Text", "name": "guild", "is_removed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "name", "is_indexed": true, "column_type": "TEXT", "former_name": "called", "is_required": true}, {"kind": "Email", "name": "email", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "passport", "column_type": "TEXT"}], "indexes": ["content_makers_0c35982b2bac", "content_makers_5212e04df108", "content_makers_79032391fbaa", "content_makers_9e8cc3ed43f9", "content_makers_9f762bd5de3b", "content_makers_a5346a77f902", "content_makers_b59be767d2ef", "content_makers_d1ffc05577ae", "content_makers_d9fd3f45eb73"], "search_columns": ["_words_30cccc30ab57", "_words_b1114fb2a5e0"]}');
INSERT INTO public.masthead_layouts (collection, layout) VALUES ('exhibits', '{"name": "exhibits", "fields": [{"kind": "Text", "name": "path", "is_unique": true, "is_indexed": true, "column_type": "TEXT", "is_required": true}, {"kind": "Text", "name": "title", "locales": ["en", "fr"], "is_unique": true, "is_indexed": true, "column_type": "JSONB", "is_required": true}, {"kind": "RichText", "name": "story", "locales": ["en", "fr"], "column_type": "JSONB"}, {"kind": "Text", "name": "notes", "column_type": "TEXT"}, {"kind": "Integer", "name": "number", "is_unique": true, "is_indexed": true, "column_type": "INTEGER"}, {"kind": "Float", "name": "weight", "column_type": "DOUBLE PRECISION"}, {"kind": "Decimal", "name": "price", "is_unique": true, "is_indexed": true, "column_type": "NUMERIC"}, {"kind": "Boolean", "name": "is_fragile", "column_type": "BOOLEAN"}, {"kind": "Date", "name": "made_on", "column_type": "DATE"}, {"kind": "DateTime", "name": "acquired_at", "column_type": "TIMESTAMP WITH TIME ZONE"}, {"kind": "Select", "name": "wing", "options": ["east", "west"], "is_indexed": true, "column_type": "TEXT"}, {"kind": "Select", "name": "materials", "is_list": true, "options": ["brass", "oak", "stained glass"], "column_type": "TEXT[]"}, {"kind": "Json", "name": "extra", "column_type": "JSONB"}, {"kind": "Relation", "name": "maker", "target": "makers", "column_type": "UUID"}, {"kind": "Relation", "name": "restorers", "target": "makers", "is_list": true, "column_type": "UUID[]"}, {"kind": "User", "name": "keeper", "column_type": "UUID"}, {"kind": "User", "name": "guides", "is_list": true, "column_type": "UUID[]"}, {"kind": "File", "name": "photo", "column_type": "UUID"}, {"kind": "File", "name": "papers", "is_list": true, "column_type": "UUID[]"}, {"kind": "Group", "name": "size", "children": [{"kind": "Decimal", "name": "height"}, {"kind": "Text", "name": "note", "locales": ["en", "fr"]}], "column_type": "JSONB"}, {"kind": "Array", "name": "loans", "is_list": true, "children": [{"kind": "Date", "name": "since"}, {"kind": "DateTime", "name": "back_at"}], "column_type": "JSONB"}, {"kind": "Blocks", "name": "panels", "is_list": true, "children": [{"kind": "Block", "name": "quote", "children": [{"kind": "Text", "name": "text"}, {"kind": "Relation", "name": "by", "target": "makers"}]}, {"kind": "Block", "name": "figure", "children": [{"kind": "File", "name": "image"}]}], "column_type": "JSONB"}], "indexes": ["content_exhibits_04c2b372bf69", "content_exhibits_07151dbe0cca", "content_exhibits_0c9e10850805", "content_exhibits_0e817b06fc0b", "content_exhibits_15534e3630d1", "content_exhibits_3283b2a4d0c3", "content_exhibits_403182ca996a", "content_exhibits_5028b70f8d55", "content_exhibits_6704c18d86e6", "content_exhibits_6728b0abb894", "content_exhibits_7a6a1bab56a5", "content_exhibits_7a80627acf7e", "content_exhibits_87f81d3e9c93", "content_exhibits_b5db87bf4348", "content_exhibits_ca0790832a13", "content_exhibits_cdd684b45f52", "content_exhibits_de38c89541aa", "content_exhibits_e79089fe19c4", "content_exhibits_fdd7c3c39370"], "statuses": ["draft", "in_review", "published", "archived"], "search_columns": ["_words_097baae24169", "_words_f4c1df8c5855", "_words_fe31f9ec87aa"]}');
INSERT INTO public.masthead_layouts (collection, layout) VALUES ('rooms', '{"name": "rooms", "fields": [{"kind": "Text", "name": "code", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}], "indexes": ["content_rooms_0f6e6d82bbf9", "content_rooms_12e8ae5e11c3", "content_rooms_2848ac5eca8e", "content_rooms_384c999229cf", "content_rooms_8fdccc87f953", "content_rooms_9739139fea43", "content_rooms_cb1280e65d71", "content_rooms_ee5d0e11099b"], "search_columns": ["_words_213c3111c780"], "is_tenant_scoped": true}');
INSERT INTO public.masthead_outside_identities (issuer, subject, user_id) VALUES ('https://id.example', '42', 'bbc1c0d1-bb65-42ff-b3f8-b18e24de5e03');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\x79eae70d1c6d8d1fed75c7fe75519e312556cc8d0e5332b9b5a72e71b94dd1a8', 'fd2ddffe-9481-4a61-bf5b-32ea53fc22c0', '2026-12-24 18:06:00.357944+00', '2126-11-30 18:06:00.339658+00');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\x1d93a424a3350e0135252bd20408a95f80a6da443bd371e362d0d97ecc41d6ee', 'fd2ddffe-9481-4a61-bf5b-32ea53fc22c0', NULL, '2126-11-30 18:06:00.354064+00');
INSERT INTO public.masthead_revision (version_num) VALUES ('0002');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('PUBLIC', 'e5541c41-3141-4b87-8d23-8dcdcc85d793', '2d3c4bff-35be-462b-9f05-e4a103b68afc', 'Public', 'Everyone, signed in or not.', 0, false, '{}', '[]', '2026-12-24 18:05:59.194362+00', '2026-12-24 18:05:59.194362+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('AUTHENTICATED', 'fb229236-c331-4be9-b476-71a365e0687c', '8b56da15-5204-4a78-a410-3b1791d0b2a5', 'Authenticated', 'Everyone who is signed in.', 1, false, '{}', '[]', '2026-12-24 18:05:59.194362+00', '2026-12-24 18:05:59.194362+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guard', 'bda584a8-23c1-4b13-922a-51b7a443e162', '23409b63-5b7d-4ecc-b525-0c4b5ce07b69', 'Guard', 'Watches the rooms.', 2, false, '{collections.rooms.*,globals.signage.read}', '[{"where": {"code": "B2"}, "effect": "deny", "ability": "collections.rooms.read"}]', '2026-12-24 18:05:59.826996+00', '2026-12-24 18:05:59.835373+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('keeper', '7895c150-4ac8-49bf-b73e-15125bbcb1a8', '2a992957-b69e-4fdd-a5ee-eb01f64128bf', 'keeper', NULL, 3, false, '{collections.exhibits.readDrafts}', '[{"where": "data.wing == auth.attrs.wing", "effect": "allow", "ability": "collections.exhibits.update"}]', '2026-12-24 18:05:59.838271+00', '2026-12-24 18:05:59.844481+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guest', '1f75a884-babe-4dc8-9061-46db36ff5ba6', '71d23b4a-15e4-4dbb-ab83-cf6348bf6125', 'guest', NULL, 4, false, '{}', '[]', '2026-12-24 18:06:00.04735+00', '2026-12-24 18:06:00.04735+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('host', '14a8f6f6-0804-4264-9f93-9d03fc5f82f3', 'bae9cff2-b463-404b-840a-45add9e63d6d', 'host', NULL, 5, false, '{tenant.members.*}', '[]', '2026-12-24 18:06:00.050655+00', '2026-12-24 18:06:00.055111+00');
INSERT INTO public.masthead_sessions (id, user_id, address, user_agent, created_at, refreshed_at, expires_at) VALUES ('fd2ddffe-9481-4a61-bf5b-32ea53fc22c0', '471ecb66-d656-4c77-928c-8ba96a620b88', NULL, NULL, '2026-12-24 18:06:00.339658+00', '2026-12-24 18:06:00.354064+00', '2126-11-30 18:06:00.354064+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('north', '535e2358-6334-4d6e-a428-d6b2ef56904d', 'North House', '2026-12-24 18:05:59.816936+00', '2026-12-24 18:05:59.816936+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('south', 'c1f599cf-59ac-4fbb-99ab-d361553492d0', 'South House', '2026-12-24 18:05:59.824435+00', '2026-12-24 18:05:59.824435+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('9938c879-56e2-4df1-b5d0-4378b940cef6', '7556ca8c-a56b-4585-9cb5-5b01a195df1a', 1, 'root@example.com', NULL, NULL, NULL, NULL, false, '{}', true, true, true, false, '$argon2id$v=19$m=19456,t=2,p=1$xuVgccjKA2fph5OA6Dr0eg$aZz3Qtw4wKsnsI4vspDJFOT8QGCLLF64jJ+doQPC164', '2026-12-24 18:05:59.920694+00', NULL, NULL, 0, '2026-12-24 18:05:59.920694+00', '2026-12-24 18:05:59.920694+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('638788e1-c2f4-43ba-8a77-4d167ff07e82', '9bdcbaca-7537-4fd3-ae28-70f7df9dfda1', 2, 'gone@example.com', NULL, NULL, NULL, NULL, false, '{}', true, false, false, false, '$argon2id$v=19$m=19456,t=2,p=1$vqhzOafWMyll4TAc5p+puA$zqzvkwBXR3MF58Lq9HU5Y9qdVra1KHYdxMRBTt7yPWk', '2026-12-24 18:05:59.966243+00', NULL, NULL, 0, '2026-12-24 18:05:59.966243+00', '2026-12-24 18:05:59.966243+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('0a362fa8-894d-44c7-908a-26862ccd4fd9', 'cd8ae5f0-8ca5-4b7d-bf12-9b82b8cb8623', 4, 'bo@example.com', NULL, NULL, NULL, NULL, false, '{"wing": "east"}', false, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$WDuo51kV9WmJTO496tsNhw$y/ukPSOOwUyYgnrQbpqF3LBz8pRdmuz5J1lITEJsPCs', '2026-12-24 18:06:00.037688+00', NULL, NULL, 0, '2026-12-24 18:06:00.037688+00', '2026-12-24 18:06:00.042461+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('471ecb66-d656-4c77-928c-8ba96a620b88', '6c6447c6-8c51-4900-bf0f-37e347adb2f2', 3, 'ada@example.com', NULL, 'Ada', NULL, NULL, false, '{}', true, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$pvKWFKd+zkQLCnwdkZcGMA$Lyy1xr+45K8Y6qqQyTnMBPUZHLxVIpC7fNQuEn1jXqM', '2026-12-24 18:06:00.000957+00', '2026-12-24 18:06:00.339658+00', NULL, 0, '2026-12-24 18:06:00.000957+00', '2026-12-24 18:06:00.000957+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('bbc1c0d1-bb65-42ff-b3f8-b18e24de5e03', 'fefe8275-9a4d-46ff-8d0e-11f87ab6e5d6', 5, NULL, NULL, NULL, NULL, NULL, false, '{}', false, false, true, false, NULL, '2026-12-24 18:06:00.361924+00', '2026-12-24 18:06:00.361924+00', '127.0.0.1', 0, '2026-12-24 18:06:00.361924+00', '2026-12-24 18:06:00.361924+00');
SELECT pg_catalog.setval('public.masthead_activity_id_seq', 43, true);
SELECT pg_catalog.setval('public.masthead_api_keys_number_seq', 3, true);
SELECT pg_catalog.setval('public.masthead_users_number_seq', 5, true);
ALTER TABLE ONLY public.content_exhibits
    ADD CONSTRAINT content_exhibits_ebc83cadc742 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_makers
    ADD CONSTRAINT content_makers_3be5b7941764 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_opening
    ADD CONSTRAINT content_opening_3ddd4461ed53 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_rooms
    ADD CONSTRAINT content_rooms_18bd1dd7dd41 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_signage
    ADD CONSTRAINT content_signage_c75c329304a8 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.masthead_activity
    ADD CONSTRAINT masthead_activity_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_digest_key UNIQUE (digest);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_number_key UNIQUE (number);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_user_id_tenant_role_key UNIQUE NULLS NOT DISTINCT (user_id, tenant, role);
ALTER TABLE ONLY public.masthead_changes
    ADD CONSTRAINT masthead_changes_pkey PRIMARY KEY (transaction, collection, id);
ALTER TABLE ONLY public.masthead_claims
    ADD CONSTRAINT masthead_claims_pkey PRIMARY KEY (collection, field, digest);
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_pkey PRIMARY KEY (file_id, version_id);
ALTER TABLE ONLY public.masthead_files
    ADD CONSTRAINT masthead_files_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_heads
    ADD CONSTRAINT masthead_heads_pkey PRIMARY KEY (collection, id);
ALTER TABLE ONLY public.masthead_layouts
    ADD CONSTRAINT masthead_layouts_pkey PRIMARY KEY (collection);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_pkey PRIMARY KEY (issuer, subject);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_user_id_issuer_key UNIQUE (user_id, issuer);
ALTER TABLE ONLY public.masthead_refresh_tokens
    ADD CONSTRAINT masthead_refresh_tokens_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY public.masthead_revision
    ADD CONSTRAINT masthead_revision_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.masthead_roles
    ADD CONSTRAINT masthead_roles_pkey PRIMARY KEY (machine_name);
ALTER TABLE ONLY public.masthead_sessions
    ADD CONSTRAINT masthead_sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_tenants
    ADD CONSTRAINT masthead_tenants_id_key UNIQUE (id);
ALTER TABLE ONLY public.masthead_tenants
    ADD CONSTRAINT masthead_tenants_pkey PRIMARY KEY (slug);
ALTER TABLE ONLY public.masthead_throttles
    ADD CONSTRAINT masthead_throttles_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.masthead_users
    ADD CONSTRAINT masthead_users_number_key UNIQUE (number);
ALTER TABLE ONLY public.masthead_users
    ADD CONSTRAINT masthead_users_pkey PRIMARY KEY (id);
CREATE INDEX content_exhibits_04c2b372bf69 ON public.content_exhibits USING gin (restorers) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_07151dbe0cca ON public.content_exhibits USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_0c9e10850805 ON public.content_exhibits USING btree (maker, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_0e817b06fc0b ON public.content_exhibits USING btree (keeper, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_15534e3630d1 ON public.content_exhibits USING btree (wing, number DESC, id DESC) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_3283b2a4d0c3 ON public.content_exhibits USING gin (guides) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_403182ca996a ON public.content_exhibits USING gin (((_words_f4c1df8c5855 || _words_fe31f9ec87aa))) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_5028b70f8d55 ON public.content_exhibits USING btree (((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_6704c18d86e6 ON public.content_exhibits USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_6728b0abb894 ON public.content_exhibits USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_exhibits_7a6a1bab56a5 ON public.content_exhibits USING btree (path, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_7a80627acf7e ON public.content_exhibits USING btree (wing, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_87f81d3e9c93 ON public.content_exhibits USING btree (price, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_exhibits_b5db87bf4348 ON public.content_exhibits USING btree (id) WHERE is_latest;
CREATE INDEX content_exhibits_ca0790832a13 ON public.content_exhibits USING btree (number, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_cdd684b45f52 ON public.content_exhibits USING gin (((_words_097baae24169 || _words_fe31f9ec87aa))) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_exhibits_de38c89541aa ON public.content_exhibits USING btree (id) WHERE is_live;
CREATE INDEX content_exhibits_e79089fe19c4 ON public.content_exhibits USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_fdd7c3c39370 ON public.content_exhibits USING btree (((COALESCE((title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_0c35982b2bac ON public.content_makers USING btree (email, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_5212e04df108 ON public.content_makers USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_79032391fbaa ON public.content_makers USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_9e8cc3ed43f9 ON public.content_makers USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_9f762bd5de3b ON public.content_makers USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_makers_a5346a77f902 ON public.content_makers USING btree (name, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_b59be767d2ef ON public.content_makers USING gin (((_words_30cccc30ab57 || _words_b1114fb2a5e0))) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_makers_d1ffc05577ae ON public.content_makers USING btree (id) WHERE is_latest;
CREATE UNIQUE INDEX content_makers_d9fd3f45eb73 ON public.content_makers USING btree (id) WHERE is_live;
CREATE INDEX content_opening_225872b5dd5f ON public.content_opening USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_opening_38b466750a39 ON public.content_opening USING btree (id) WHERE is_live;
CREATE INDEX content_opening_3e7db181a2a0 ON public.content_opening USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_opening_43ed1c2fb899 ON public.content_opening USING gin (_words_c1d45b8f1048) WHERE (is_latest OR is_live);
CREATE INDEX content_opening_6b3547db3e40 ON public.content_opening USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_opening_c111b994b8b5 ON public.content_opening USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_opening_c90bfcedcf27 ON public.content_opening USING btree (id) WHERE is_latest;
CREATE UNIQUE INDEX content_rooms_0f6e6d82bbf9 ON public.content_rooms USING btree (id) WHERE is_live;
CREATE INDEX content_rooms_12e8ae5e11c3 ON public.content_rooms USING gin (_words_213c3111c780) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_2848ac5eca8e ON public.content_rooms USING btree (id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_rooms_384c999229cf ON public.content_rooms USING btree (id) WHERE is_latest;
CREATE INDEX content_rooms_8fdccc87f953 ON public.content_rooms USING btree (tenant, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_9739139fea43 ON public.content_rooms USING btree (tenant, created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_rooms_cb1280e65d71 ON public.content_rooms USING btree (tenant, code, id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_ee5d0e11099b ON public.content_rooms USING btree (tenant, created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_signage_2b2e185697a0 ON public.content_signage USING btree (id) WHERE is_latest;
CREATE INDEX content_signage_42e85012fde3 ON public.content_signage USING btree (tenant, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_55e02a0cac14 ON public.content_signage USING gin (_words_3a12e1fbcfd7) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_570a9d69fe9e ON public.content_signage USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_8e50cf3000a6 ON public.content_signage USING btree (tenant, created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE UNIQUE INDEX content_signage_91270a9739dd ON public.content_signage USING btree (id) WHERE is_live;
CREATE INDEX content_signage_95ba6694a838 ON public.content_signage USING btree (tenant, created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX masthead_activity_actor ON public.masthead_activity USING btree (actor_id, id);
CREATE INDEX masthead_activity_target ON public.masthead_activity USING btree (target_id);
CREATE INDEX masthead_assignments_role ON public.masthead_assignments USING btree (role);
CREATE INDEX masthead_assignments_tenant ON public.masthead_assignments USING btree (tenant);
CREATE INDEX masthead_changes_position ON public.masthead_changes USING btree (transaction, "position");
CREATE INDEX masthead_claims_document ON public.masthead_claims USING btree (document_id);
CREATE INDEX masthead_file_uses_document ON public.masthead_file_uses USING btree (collection, document_id);
CREATE INDEX masthead_files_expiry ON public.masthead_files USING btree (expires_at) WHERE (expires_at IS NOT NULL);
CREATE INDEX masthead_heads_tenant ON public.masthead_heads USING btree (tenant);
CREATE INDEX masthead_refresh_tokens_expiry ON public.masthead_refresh_tokens USING btree (expires_at);
CREATE INDEX masthead_refresh_tokens_session ON public.masthead_refresh_tokens USING btree (session_id);
CREATE INDEX masthead_sessions_expiry ON public.masthead_sessions USING btree (expires_at);
CREATE INDEX masthead_sessions_user ON public.masthead_sessions USING btree (user_id);
CREATE INDEX masthead_throttles_expiry ON public.masthead_throttles USING btree (expires_at);
CREATE UNIQUE INDEX masthead_users_email ON public.masthead_users USING btree (email);
CREATE UNIQUE INDEX masthead_users_username ON public.masthead_users USING btree (lower(username));
CREATE TRIGGER keep_removed_fields BEFORE INSERT ON public.content_makers FOR EACH ROW EXECUTE FUNCTION public.content_makers_keep();
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_file_id_fkey FOREIGN KEY (file_id) REFERENCES public.masthead_files(id);
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_head_fkey FOREIGN KEY (collection, document_id) REFERENCES public.masthead_heads(collection, id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_heads
    ADD CONSTRAINT masthead_heads_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_refresh_tokens
    ADD CONSTRAINT masthead_refresh_tokens_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.masthead_sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_sessions
    ADD CONSTRAINT masthead_sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
